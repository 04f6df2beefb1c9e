"""Editions, their handouts and vocabularies, and saved texts."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

import viccheda
from viccheda import Hit, Lexicon, Library, SavedLine, Shelf

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("VICCHEDA_BIN", str(ROOT / "build/viccheda"))
EDITION = """<TEI><teiHeader><title>Forest</title></teiHeader><text><body>
<lg xml:id="V_1"><l>rāmo vanaṃ gacchati<note>gajaḥ</note></l></lg>
<lg xml:id="V_2"><l>sītā vane vasati</l></lg>
</body></text></TEI>
"""


class InAFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.data = Path(folder.name)
        self.builtin = Lexicon("builtin", data=self.data)
        self.shelf = Shelf(self.data)

    def printed(self, *arguments: str) -> str:
        command = [PROGRAM, "--data", str(self.data), *arguments]
        return subprocess.check_output(command, input=EDITION, encoding="utf-8")


class Documents(InAFolder):
    def test_a_line_has_its_reference_and_what_it_reads(self) -> None:
        line = self.builtin.segment(EDITION)[1]
        self.assertEqual((line.ref, line.best.words), ("V_1", ["rāmaḥ", "vanam", "gacchati"]))
        self.assertEqual(str(line.reads).strip(), "rāmo vanaṃ gacchati")
        self.assertTrue(line.best.segments[0].markup)
        self.assertEqual(self.builtin.segment("nāsti // Ram_1.1 //")[0].ref, "Ram_1.1")
        self.assertIsNone(self.builtin.segment("nāsti")[0].ref)

    def test_markup_overrides_what_the_content_tells(self) -> None:
        text = "<p>rāmo gacchati<script>gajaḥ</script></p>"
        [line] = self.builtin.segment(text, markup="html")
        self.assertEqual(line.best.words, ["rāmaḥ", "gacchati"])
        self.assertIn("gajaḥ", self.builtin.segment(text)[0].best.words)

    def test_extract_reads_strings_and_bytes(self) -> None:
        declared = '<?xml version="1.0" encoding="UTF-16"?>' + EDITION
        documents: list[str | bytes] = [EDITION, declared, declared.encode("utf-16")]
        for document in documents:
            lines = viccheda.extract(document, lexicon=self.builtin)
            self.assertEqual(
                [(line.line, line.ref, line.text) for line in lines],
                [(2, "V_1", "rāmo vanaṃ gacchati"), (3, "V_2", "sītā vane vasati")],
            )
            self.assertEqual(lines[0].markup, "tei")

    def test_malformed_xml_gives_its_place(self) -> None:
        functions: list[Callable[..., object]] = [viccheda.extract, viccheda.vocabulary]
        for function in functions:
            with self.assertRaisesRegex(viccheda.InputError, "well-formed") as caught:
                function("<TEI>\n<p>ca</l></TEI>", lexicon=self.builtin)
            self.assertEqual(caught.exception.line, 2)

    def test_render_gives_what_the_command_prints(self) -> None:
        table = viccheda.render(EDITION, "tsv", lexicon=self.builtin)
        self.assertEqual(table, self.printed("segment", "--format", "tsv"))
        rows = list(csv.DictReader(io.StringIO(table), delimiter="\t"))
        self.assertEqual((len(rows), rows[4]["ref"], rows[4]["headword"]), (6, "V_2", "vana"))
        page = viccheda.render(EDITION, "html", title="<b>", to="deva", lexicon=self.builtin)
        self.assertEqual(page, self.printed("segment", "--format=html", "--title=<b>", "--to=deva"))
        self.assertIn("<title>&lt;b&gt;</title>", page)

    def test_vocabulary_counts_headwords(self) -> None:
        first = viccheda.vocabulary(EDITION, lexicon=self.builtin)[0]
        self.assertEqual((first.headword, first.count, first.ref), ("vana", 2, "V_1"))
        words = viccheda.vocabulary(EDITION, order="appearance", lexicon=self.builtin)
        self.assertEqual([word.headword for word in words], ["rāma", "vana", "gam", "sītā", "vas"])
        rarer = viccheda.vocabulary("sītā ca", skip_common=20, lexicon=self.builtin)
        self.assertEqual([word.headword for word in rarer], ["sītā"])
        self.assertEqual(
            viccheda.render_vocabulary(EDITION, "html", lexicon=self.builtin),
            self.printed("vocabulary", "--format", "html"),
        )

    def test_the_unknown_words_are_a_list_that_imports(self) -> None:
        text = "phuṇṭako gacchati"
        words = viccheda.render_vocabulary(text, "tsv", unknown=True, lexicon=self.builtin)
        self.assertEqual(Library(self.data).put("mine", words).added, 1)
        mine = Lexicon("mine", data=self.data)
        self.assertEqual(viccheda.vocabulary(text, unknown=True, lexicon=mine), [])


class SavedTexts(InAFolder):
    def test_a_text_is_saved_searched_and_deleted(self) -> None:
        (self.data / "a.xml").write_text(EDITION, encoding="utf-8")
        saved = self.shelf.add("a", self.data / "a.xml", title='"A" <b>')
        self.assertEqual((saved.title, saved.lines, saved.words), ('"A" <b>', 2, 6))
        self.assertEqual(self.shelf.texts(), [saved])
        self.shelf.put("b", "vanaṃ vanam")
        [hit] = self.shelf.search("वन Case=Loc")
        self.assertEqual(hit, Hit("a", "V_2", 3, "sītā ", "vane", " vasati", 1, 1))
        self.assertEqual(
            self.shelf.lines("a", offset=hit.position), [SavedLine(1, 3, "V_2", "sītā vane vasati")]
        )
        self.assertEqual(self.shelf.count("vana"), {"a": 2, "b": 2})
        hits = self.shelf.search("vana", texts=["b", "a"], offset=1, limit=2)
        self.assertEqual([each.text for each in hits], ["b", "a"])
        self.shelf.delete("a")
        self.assertEqual([text.name for text in self.shelf.texts()], ["b"])

    def test_hits_and_lines_go_past_one_page(self) -> None:
        self.shelf.put("a", "rāmo gacchati\n" * 1200)
        self.assertEqual([hit.line for hit in self.shelf.search("root:gam")], [*range(1, 1201)])
        self.assertEqual([line.position for line in self.shelf.lines("a")], [*range(1200)])
        self.assertEqual(len(self.shelf.lines("a", offset=1, limit=1001)), 1001)

    def test_a_source_keeps_its_nul_bytes(self) -> None:
        self.shelf.put("a", EDITION.encode("utf-16"))
        self.assertEqual(self.shelf.source("a"), EDITION.encode("utf-16"))

    def test_a_stale_text_warns_until_it_is_updated(self) -> None:
        library = Library(self.data)
        library.put("mine", [viccheda.Entry("saṅgaṇaka", "n")])
        self.shelf.put("a", "śveto dhāvati", lexicon="mine")
        self.assertEqual(self.shelf.update(), [])
        library.correct("mine", "śveto dhāvati", "śvā itaḥ dhāvati")
        with self.assertWarnsRegex(viccheda.InputWarning, "text update a") as caught:
            self.assertEqual(self.shelf.search("form:itaḥ"), [])
        self.assertEqual(caught.filename, __file__)
        self.assertEqual([(text.name, text.stale) for text in self.shelf.update()], [("a", False)])
        self.assertEqual(self.shelf.count("form:itaḥ"), {"a": 1})
        self.assertEqual(self.shelf.update("a", lexicon="builtin")[0].lexicon, "builtin")

    def test_a_refused_change_leaves_the_text(self) -> None:
        old = self.shelf.put("a", "nāsti")
        new = self.shelf.put("a", EDITION, if_revision=old.revision)
        with self.assertRaises(viccheda.ConflictError):
            self.shelf.delete("a", if_revision=old.revision)
        with self.assertRaisesRegex(viccheda.InputError, "well-formed"):
            self.shelf.put("a", "<TEI><p>ca</l></TEI>")
        with self.assertRaisesRegex(viccheda.NotFoundError, "no text named b"):
            self.shelf.search("ca", texts="b")
        with self.assertRaisesRegex(viccheda.ArgumentError, "at least one"):
            self.shelf.search("ca", texts=[])
        self.assertEqual(self.shelf.texts(), [new])
