"""How each role of text looks: in the colours of the 1996 program, in a light theme, and with no colour at all."""

from rich.style import Style
from textual.theme import Theme

# The sixteen colours of a DOS screen, as far as they are used. Its light blue is lifted, to be read on black.
_BLUE, _CYAN, _GREY, _DARK_GREY = "#0000aa", "#00aaaa", "#aaaaaa", "#555555"
_LIGHT_BLUE, _GREEN, _LIGHT_CYAN, _RED = "#9999ff", "#55ff55", "#55ffff", "#ff5555"
_MAGENTA, _YELLOW, _WHITE, _BLACK = "#ff55ff", "#ffff55", "#ffffff", "#000000"

_PAPER, _INK, _BAND, _NAVY = "#fcfcf8", "#1c1c1c", "#dfe7f5", "#12408c"

# fmt: off
_ROLES = {
    # role           DOS                                light                          no colour
    "text":         (_GREY,                             _INK,                          ""),
    "faint":        ("#808080",                         "#666666",                     ""),
    "frame":        (_CYAN,                             "#6b87b3",                     ""),
    "title":        (f"bold {_GREEN}",                  f"bold {_NAVY}",               "bold"),
    "heading":      (_GREEN,                            "#14632e",                     "bold"),
    "key":          (_YELLOW,                           "bold #8a4b00",                "bold"),
    "plain":        (_LIGHT_CYAN,                       _INK,                          ""),
    "value":        (_WHITE,                            _NAVY,                         ""),
    "shuttle":      (_RED,                              "#b3261e",                     ""),
    "specified":    (_MAGENTA,                          "#8e24aa",                     ""),
    "deleted":      ("#808080",                         "#777777",                     "dim"),
    "total":        (f"bold {_YELLOW}",                 f"bold {_INK}",                "bold"),
    "mark":         (f"bold {_YELLOW}",                 "bold #8a4b00",                "bold"),
    "note":         (_YELLOW,                           "#6b4e00",                     ""),
    "name":         (f"bold {_MAGENTA}",                "bold #8e24aa",                "bold"),
    "bar":          (_CYAN,                             "#5b8bd6",                     ""),
    "other bar":    (_MAGENTA,                          "#c2691d",                     ""),
    "chosen row":   (f"{_WHITE} on {_BLUE}",            f"{_INK} on {_BAND}",          "bold"),
    "cursor":       (f"{_BLACK} on {_LIGHT_CYAN}",      f"{_WHITE} on {_NAVY}",        "reverse"),
    "question":     (f"bold {_GREEN}",                  f"bold {_NAVY}",               "bold"),
    "entry":        (f"bold {_WHITE}",                  f"bold {_INK}",                "bold"),
    "cell entry":   (f"{_BLACK} on {_GREY}",            f"{_INK} on #ffe9a8",          "underline"),
    "caret":        (f"{_BLACK} on {_YELLOW}",          f"{_WHITE} on {_INK}",         "reverse"),
    "help":         (_LIGHT_BLUE,                       "#44546e",                     ""),
    "info":         (_GREEN,                            "#14632e",                     ""),
    "warning":      (_YELLOW,                           "#8a4b00",                     "bold"),
    "error":        (f"bold {_WHITE} on #aa0000",       f"bold {_WHITE} on #b3261e",   "bold reverse"),
    "band":         (f"{_GREY} on {_BLUE}",             f"#44546e on {_BAND}",         ""),
    "band value":   (f"bold {_WHITE} on {_BLUE}",       f"bold {_INK} on {_BAND}",     "bold"),
    "band better":  (f"{_GREEN} on {_BLUE}",            f"#14632e on {_BAND}",         ""),
    "band worse":   (f"#ff7777 on {_BLUE}",             f"#b3261e on {_BAND}",         ""),
    "band warning": (f"{_YELLOW} on {_BLUE}",           f"#8a4b00 on {_BAND}",         ""),
    "badge":        (f"{_BLACK} on {_CYAN}",            f"{_WHITE} on {_NAVY}",        "reverse"),
    "key name":     (f"bold {_WHITE}",                  f"bold {_INK}",                "bold"),
    "key label":    (f"{_BLACK} on {_CYAN}",            f"{_INK} on {_BAND}",          "reverse"),
}
# fmt: on

DOS, LIGHT, NO_COLOUR = "dos", "light", "no-colour"

THEMES = (
    Theme(DOS, _GREEN, _CYAN, foreground=_GREY, background=_BLACK, surface=_BLACK, panel=_DARK_GREY),
    Theme(LIGHT, _NAVY, "#44546e", foreground=_INK, background=_PAPER, surface=_PAPER, panel=_BAND, dark=False),
)

_GROUNDS = {DOS: f"on {_BLACK}", LIGHT: f"on {_PAPER}", NO_COLOUR: "default on default"}

PALETTES = {
    name: {role: Style.parse(f"{ground} {styles[index]}") for role, styles in _ROLES.items()}
    for index, (name, ground) in enumerate(_GROUNDS.items())
}

SERIES = {
    DOS: (_LIGHT_CYAN, _YELLOW, _MAGENTA, _GREEN, _RED, _WHITE),
    LIGHT: (_NAVY, "#c2691d", "#8e24aa", "#14632e", "#b3261e", _INK),
    NO_COLOUR: ("default",),
}
"""The colours of a plot's series."""
