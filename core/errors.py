"""The one error type for what a user can mend."""


class RiffleError(ValueError):
    """A request that cannot be met. The message names the cause and the way out, and is fit to show."""
