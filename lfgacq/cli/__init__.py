"""The command line: thin subcommands over the public functions."""
