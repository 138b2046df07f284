"""Prints what examples/scrape_wiki.rs takes from a page, as html5lib and pandas read it. Takes a path and an address."""

import io
import json
import sys
from urllib.parse import quote, urljoin, urlsplit

import html5lib
import pandas


def text(element):
    inner = (
        (text(child) if isinstance(child.tag, str) and child.tag not in ("script", "style") else "") + (child.tail or "")
        for child in element
    )
    return (element.text or "") + "".join(inner)


def with_class(root, tag, name):
    return [element for element in root.iter(tag) if name in element.get("class", "").split()]


def infobox(root):
    for table in with_class(root, "table", "infobox"):
        rows = [row for row in table.findall("./*/tr") if [cell.tag for cell in row] == ["th", "td"]]
        facts = [{"label": text(label), "value": text(value)} for label, value in rows]
        return {"title": text(table.find("caption")), "facts": facts}


def sections(root):
    found = []
    for parent in root.iter("div"):
        section = None
        for child in parent:
            if child.tag == "h2" and (headings := with_class(child, "span", "mw-headline")):
                section = {"heading": text(headings[0]), "paragraphs": []}
                found.append(section)
            elif child.tag == "p" and section:
                section["paragraphs"].append(text(child))
    return found


def films(root):
    found = []
    for table in with_class(root, "table", "wikitable"):
        # pandas would take a style for text.
        for style in table.iter("style"):
            style.text = ""
        markup = html5lib.serialize(table, omit_optional_tags=False)
        frame = pandas.read_html(io.StringIO(markup), flavor="html5lib", displayed_only=False, keep_default_na=False)[0]
        for title, year, *notes in frame.astype(str).values.tolist():
            found.append({"title": title, "year": int(year), "notes": notes})
    return found


def absolute(address, link):
    # urljoin leaves out three things that the URL standard does: an empty fragment, a bare host's slash, and escaping.
    joined = urljoin(address, link.strip())
    joined += "#" if link.endswith("#") and not joined.endswith("#") else ""
    parts = urlsplit(joined)
    if parts.netloc and not parts.path:
        joined = joined.replace(parts.netloc, parts.netloc + "/", 1)
    return quote(joined, safe="%/:?#[]@!$&'()*+,;=|")


path, address = sys.argv[1:]
with open(path, encoding="utf-8") as page:
    root = html5lib.parse(page.read(), namespaceHTMLElements=False)
anchors = [anchor for anchor in root.iter("a") if "href" in anchor.attrib]
links = [{"label": text(anchor), "address": absolute(address, anchor.get("href"))} for anchor in anchors]
json.dump({"infobox": infobox(root), "sections": sections(root), "films": films(root), "links": links}, sys.stdout)
