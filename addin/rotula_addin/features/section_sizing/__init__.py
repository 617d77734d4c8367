"""The proposal of smaller sections, and the sheets in which to accept it."""
