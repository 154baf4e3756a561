"""The table, the survey and the command."""
