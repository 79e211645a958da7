"""The house style of Turtle."""
