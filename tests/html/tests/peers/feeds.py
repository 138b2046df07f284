"""Prints the title and the link of each entry that feedparser finds, for each file in a folder."""

import json
import pathlib
import sys

import feedparser

found = {
    path.name: [[entry.get("title", ""), entry.get("link", "")] for entry in feedparser.parse(path.read_bytes()).entries]
    for path in pathlib.Path(sys.argv[1]).iterdir()
}
json.dump(found, sys.stdout)
