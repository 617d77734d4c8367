"""The bars as they are cut and bent: their hooks and laps, the bar list, and the stock to order."""
