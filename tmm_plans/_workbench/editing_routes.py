"""The routes of the editing part of the page."""

from flask import Blueprint

routes = Blueprint("editing", __name__)
