"""What the experiments on lists of instances share."""
