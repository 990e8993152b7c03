"""Why a well-formed certificate may give no picture."""


class NoData(Exception):
    """The files hold nothing for this picture or table."""


class Incoherent(Exception):
    """The steps cannot be followed, so the file is no proof."""
