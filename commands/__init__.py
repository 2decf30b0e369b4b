"""The subcommands of `riffle`, one to a module."""
