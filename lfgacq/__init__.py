"""What a corpus says about its verbs."""
