/* filetype.c - the signatures of files that people take for text. See filetype.h. */
#include "text/filetype.h"

#include "base/vec.h"
#include <string.h>

enum { MAX_SEARCHED = 1 << 20 }; /* bytes */

typedef struct {
    const char *bytes;
    size_t n_bytes;
} byte_string;

typedef struct {
    byte_string signature;
    byte_string inside; /* must also occur in the file: in a container, the name of a member */
    const char *kind, *advice;
    size_t offset; /* of the signature */
} file_type;

#define BYTES(literal)                                                                             \
    { literal, sizeof(literal) - 1 }
#define ANY BYTES("")
#define ZIP BYTES("PK\3\4")
#define OLE BYTES("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
#define OPEN_DOCUMENT "application/vnd.oasis.opendocument."

#define SAVE_TEXT "save it as plain text in UTF-8"
#define SAVE_CSV "save the sheet as CSV in UTF-8"
#define USE_OCR "get its text with an OCR program first"

/* The first that fits is taken. */
static const file_type types[] = {
    {ZIP, BYTES("application/epub+zip"), "an EPUB book (.epub)",
     "convert it to plain text first, as with pandoc -t plain", 0},
    {ZIP, BYTES(OPEN_DOCUMENT "text"), "an OpenDocument text (.odt)", SAVE_TEXT, 0},
    {ZIP, BYTES(OPEN_DOCUMENT "spreadsheet"), "an OpenDocument spreadsheet (.ods)", SAVE_CSV, 0},
    {ZIP, BYTES("word/document"), "a Word document (.docx)", SAVE_TEXT, 0},
    {ZIP, BYTES("word/_rels/"), "a Word document (.docx)", SAVE_TEXT, 0},
    {ZIP, BYTES("ppt/slides/"), "a PowerPoint presentation (.pptx)", SAVE_TEXT, 0},
    {ZIP, BYTES("xl/work"), "an Excel workbook (.xlsx)", SAVE_CSV, 0},
    {ZIP, BYTES("xl/_rels/"), "an Excel workbook (.xlsx)", SAVE_CSV, 0},
    {ZIP, BYTES("[Content_Types].xml"), "an Office document (.docx, .xlsx)",
     SAVE_TEXT ", or a sheet as CSV", 0},
    {ZIP, ANY, "a zip archive", "unpack it with unzip, and give the text file inside", 0},
    {BYTES("PK\5\6"), ANY, "an empty zip archive", "give a text file", 0},
    {OLE, BYTES("W\0o\0r\0d\0D\0o\0c\0"), "an old Word document (.doc)", SAVE_TEXT, 0},
    {OLE, BYTES("W\0o\0r\0k\0b\0o\0o\0k\0"), "an old Excel workbook (.xls)", SAVE_CSV, 0},
    {OLE, ANY, "an old Word or Excel file (.doc, .xls)", SAVE_TEXT ", or a sheet as CSV", 0},
    {BYTES("{\\rtf"), ANY, "an RTF document", SAVE_TEXT, 0},
    {BYTES("%PDF-"), ANY, "a PDF document", "extract its text first, as with pdftotext", 0},
    {BYTES("AT&TFORM"), ANY, "a DjVu document", "extract its text first, as with djvutxt", 0},
    {BYTES("\x1F\x8B"), ANY, "a gzip file (.gz)", "unpack it first, with gunzip or zcat", 0},
    {BYTES("\xFD\x37zXZ\0"), ANY, "an xz file (.xz)", "unpack it first, with unxz or xzcat", 0},
    {BYTES("BZh"), BYTES("1AY&SY"), "a bzip2 file (.bz2)", "unpack it first, with bunzip2 or bzcat",
     0},
    {BYTES("\x28\xB5\x2F\xFD"), ANY, "a Zstandard file (.zst)",
     "unpack it first, with unzstd or zstdcat", 0},
    {BYTES("7z\xBC\xAF\x27\x1C"), ANY, "a 7-Zip archive (.7z)", "unpack it first", 0},
    {BYTES("Rar!\x1A\7"), ANY, "a RAR archive", "unpack it first", 0},
    {BYTES("ustar"), BYTES("\0\0\0\0\0\0\0\0"), "a tar archive", "unpack it first, with tar", 257},
    {BYTES("SQLite for"), BYTES("mat 3\0"), "a SQLite database, such as a lexicon's store",
     "export its rows first", 0},
    {BYTES("\x89PNG"), ANY, "a PNG image", USE_OCR, 0},
    {BYTES("\xFF\xD8\xFF"), ANY, "a JPEG image", USE_OCR, 0},
    {BYTES("GIF87a"), ANY, "a GIF image", USE_OCR, 0},
    {BYTES("GIF89a"), ANY, "a GIF image", USE_OCR, 0},
    {BYTES("II*\0"), ANY, "a TIFF image", USE_OCR, 0},
    {BYTES("MM\0*"), ANY, "a TIFF image", USE_OCR, 0},
    {BYTES("RIFF"), BYTES("WEBPVP8"), "a WebP image", USE_OCR, 0},
    {BYTES("BM"), BYTES("\0\0\0\0"), "a BMP image", USE_OCR, 0},
    {BYTES("ftypheic"), ANY, "a HEIC image", USE_OCR, 4},
    {BYTES("ftypavif"), ANY, "an AVIF image", USE_OCR, 4},
};

static bool occurs(byte_string wanted, const char *bytes, size_t n_bytes) {
    for (size_t at = 0; at + wanted.n_bytes <= n_bytes && at < MAX_SEARCHED; at++)
        if (memcmp(bytes + at, wanted.bytes, wanted.n_bytes) == 0)
            return true;
    return false;
}

static bool is_of_type(const file_type *type, const char *bytes, size_t n_bytes) {
    return n_bytes >= type->offset + type->signature.n_bytes &&
           memcmp(bytes + type->offset, type->signature.bytes, type->signature.n_bytes) == 0 &&
           occurs(type->inside, bytes, n_bytes);
}

bool vc_is_partial_signature(const void *bytes, size_t n_bytes) {
    for (const file_type *type = types; type < types + VC_COUNT(types); type++)
        if (type->offset == 0 && n_bytes < type->signature.n_bytes &&
            memcmp(bytes, type->signature.bytes, n_bytes) == 0)
            return true;
    return false;
}

vc_status vc_expect_plain_text(const char *name, const void *bytes, size_t n_bytes, vc_error *err) {
    for (const file_type *type = types; type < types + VC_COUNT(types); type++)
        if (is_of_type(type, bytes, n_bytes))
            return vc_fail(err, VC_ERR_INPUT, "%.255s%sthis is %s, not plain text; %s",
                           name ? name : "", name ? ": " : "", type->kind, type->advice);
    return VC_OK;
}
