"""The fields of a sheet's title block, as [title_block] names them."""

TITLE_FIELDS = (
    "designation",
    "title",
    "author",
    "checker",
    "standards_checker",
    "approver",
    "date",
    "school",
    "group",
    "letter",
)
