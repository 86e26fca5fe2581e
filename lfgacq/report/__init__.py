"""What is made to be looked at: the lexicon site, pictures of entries, and plots."""
