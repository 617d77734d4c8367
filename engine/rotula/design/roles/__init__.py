"""The rules that a vertical member gets from what it does, whichever sheet or Shape it was typed with."""
