"""The routes of the photo part of the page."""

from flask import Blueprint

routes = Blueprint("photo", __name__)
