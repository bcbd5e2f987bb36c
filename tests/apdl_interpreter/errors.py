class ApdlError(Exception):
    """The input breaks a rule of APDL, or uses something that this interpreter does not know."""


class Fatal(Exception):
    """The input stopped itself with *MSG,FATAL."""


def require(condition, message):
    if not condition:
        raise ApdlError(message)
