"""Recognising the form that a matrix was typed or pasted in."""

import re
from fractions import Fraction

from .. import limits
from ..errors import TooLarge
from ..types import Scalar
from .brackets import bracketed_cells, without_code_spelling
from .cells import Reading, read_cells, scaled
from .expression import read_number, with_plain_symbols
from .labels import Layout
from .latex import latex_cells
from .table import read_lines

_NAME = re.compile(
    r"\s*(?:>>>?\s*)?(?:Out\[\d+\]|[A-Za-z\\][\w\\{}^]{0,30})[ \t]*:?=(?![,;\t|]\s*\n)"
)
_ENDING = re.compile(r"(?://\s*MatrixForm)?\s*;?$")
_COMMON_FACTOR = re.compile(r"\s*([-+\d.eE/]{1,30})[ \t]*\*\s*?(?:\n|(?=\[))")
_CODE_FENCE = re.compile(r"(?m)^```\w* *$")
_INVISIBLE = str.maketrans("", "", "\ufeff\u200b\u200e\u200f\u202a\u202c\x1a")
_TYPED = Layout()


def read_text(text: str, layout: Layout = _TYPED) -> Reading:
    if len(text) > limits.INPUT_BYTES:
        raise TooLarge(f"The text is longer than the limit of {limits.INPUT_BYTES:,} characters.")
    text = with_plain_symbols(
        re.sub("\r\n?|[\x0b\x0c\x85\u2028\u2029]", "\n", text.translate(_INVISIBLE))
    )
    text = _CODE_FENCE.sub("", text)
    if "\\begin" in text and (latex := latex_cells(_without_comments(text))):
        front = latex[0].rpartition("=")[2].strip(" ([")
        return scaled(Reading(read_cells(latex[1])), _factor(front))
    if not text.lower().startswith("sep=") and (name := _NAME.match(text)):
        text = text[name.end() :]
    factor: Scalar = Fraction(1)
    if common := _COMMON_FACTOR.match(text):  # as MATLAB prints large or small entries
        factor, text = _factor(common[1]), text[common.end() :]
    text = without_code_spelling(text)
    code = _without_comments(text).strip()
    code = code[:-40] + _ENDING.sub("", code[-40:]).rstrip()
    if name := _NAME.match(code):
        code = code[name.end() :].strip()
    if code and layout.delimiter is None and (cells := bracketed_cells(code)) is not None:
        if layout.decimal == ",":
            raise ValueError(
                'Inside brackets a comma separates entries, so decimal="," cannot apply.'
            )
        return scaled(Reading(read_cells(cells)), factor)
    return scaled(read_lines(text, layout), factor)


def _without_comments(text: str) -> str:
    return re.sub(r"(?m)(?:^|(?<=[\s;,\]]))[#%].*", "", text)


def _factor(text: str) -> Scalar:
    try:
        return (
            read_number(text.removesuffix("\\cdot"))
            if text not in ("", "-")
            else Fraction(f"{text}1")
        )
    except ValueError as error:
        raise type(error)(f"What stands in front of the matrix {error}.") from None
