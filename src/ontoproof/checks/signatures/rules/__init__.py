"""The rule of `ontoproof imports verify`."""
