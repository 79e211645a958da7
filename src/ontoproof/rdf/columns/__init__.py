"""Terms as numbers and triples as columns of them. NumPy holds the numbers, and Arrow the text of large files."""
