"""The commands that run a case many times."""

COMMANDS = ()
