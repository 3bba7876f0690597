"""Writes small PDF files operator by operator (ISO 32000), in millimetres. Shares no code with the package."""

import zlib

MM = 72 / 25.4
FONTS = {"H": "Helvetica", "S": "Symbol", "C": "Courier"}
PICTURE = "BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00ff80ff> EI"


def pair(point):
    return f"{complex(point).real:.4f} {complex(point).imag:.4f}"


def path(*points):
    return " ".join(f"{pair(point)} {'l' if index else 'm'}" for index, point in enumerate(points))


def line(*points):
    return path(*points) + " S\n"


def fill(*points):
    return path(*points) + " h f\n"


def text(string, at, height=3.5, font="H"):
    """`height` is that of capitals, which is 0.7 of a font's size."""
    return f"BT /{font} {height / 0.7:.4f} Tf {pair(at)} Td <{string.encode('latin-1').hex()}> Tj ET\n"


def pdf(file, *pages, size=(297, 210), form="", entries="", scale=1.0):
    """Each page is its operators. `form` is those of the form /F, and `entries` go into each page's dictionary."""

    def stream(content, more=""):
        packed = zlib.compress(content.encode("latin-1"))
        return f"<< {more} /Filter /FlateDecode /Length {len(packed)} >>\nstream\n{packed.decode('latin-1')}\nendstream"

    encodings = {name: "" if name == "S" else "/Encoding /WinAnsiEncoding" for name in FONTS}
    fonts = " ".join(f"/{n} << /Type /Font /Subtype /Type1 /BaseFont /{f} {encodings[n]} >>" for n, f in FONTS.items())
    kids = " ".join(f"{5 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        f"<< /Font << {fonts} >> /XObject << /F 4 0 R >> >>",
        stream(form, "/Type /XObject /Subtype /Form /BBox [-999 -999 999 999] /Resources 3 0 R"),
    ]
    for content in pages:
        box = f"/MediaBox [0 0 {size[0] * MM} {size[1] * MM}]"
        objects.append(
            f"<< /Type /Page /Parent 2 0 R {box} /Resources 3 0 R {entries} /Contents {len(objects) + 2} 0 R >>"
        )
        objects.append(stream(f"{MM * scale} 0 0 {MM * scale} 0 0 cm 0.3 w\n{content}"))
    body, table = "%PDF-1.6\n", "0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{each}\nendobj\n"
    count = len(objects) + 1
    ending = f"xref\n0 {count}\n{table}trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"
    file.write_bytes((body + ending).encode("latin-1"))
    return file
