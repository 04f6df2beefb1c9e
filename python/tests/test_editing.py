"""Choices in the lattice, and changes to lexicons and their corrections."""

import dataclasses
import os
import subprocess
import tempfile
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import viccheda
from viccheda import CorrectedWord, Correction, CorrectionSource, Entry, Lexicon, Library

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("VICCHEDA_BIN", str(ROOT / "build/viccheda"))
NAME = "phuṇṭako gacchati\tphuṇṭakaḥ gacchati\n"


class InAFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.data = Path(folder.name)
        self.library = Library(self.data)

    def open(self, name: str = "mine") -> Lexicon:
        return Lexicon(name, data=self.data)


def read(lexicon: Lexicon, text: str) -> str:
    return str(lexicon.segment(text)[0])


class Choices(InAFolder):
    def test_a_candidate_is_accepted_or_rejected(self) -> None:
        builtin, text = self.open("builtin"), "śvetodhāvati"
        [line] = builtin.segment(text, lattice=True)
        assert line.lattice
        self.assertGreater(line.lattice.readings, 1)
        by_id = {candidate.id: candidate for candidate in line.lattice.candidates}
        first = line.best.segments[0]
        assert first.id
        self.assertEqual(by_id[first.id].form, first.form)
        self.assertEqual(by_id[first.id].probability, first.probability)
        rival = next(each for each in by_id.values() if each.start == 0 and each.form != first.form)
        self.assertEqual(builtin.segment(text, accept=[rival])[0].best.words[0], rival.form)
        self.assertNotEqual(builtin.segment(text, reject=first.id)[0].best.words[0], first.form)
        self.assertIsNone(builtin.segment(text)[0].lattice)

    def test_an_id_that_fits_nothing_gives_one_warning(self) -> None:
        builtin = self.open("builtin")
        on_first, on_second = (
            str(line.best.segments[0].id) for line in builtin.segment("ca\nca", lattice=True)
        )
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            [unfit] = builtin.segment("vanam", accept=[on_first])
            [whole] = builtin.segment("vanam", accept=[on_second])
        self.assertEqual([each.category for each in caught], [viccheda.InputWarning] * 2)
        self.assertEqual({each.filename for each in caught}, {__file__})
        self.assertIn(f"{on_first} fits no candidate", str(caught[0].message))
        self.assertIn("has no line 2", str(caught[1].message))
        self.assertEqual((unfit.solutions, str(whole)), ((), "vanam"))
        self.assertRaisesRegex(viccheda.NotFoundError, "fits no candidate", str, unfit)
        self.assertRaises(viccheda.ArgumentError, builtin.segment, "ca", reject=["nonsense"])


class Lexicons(InAFolder):
    def test_entries_are_put_added_replaced_and_removed(self) -> None:
        made = self.library.put("mine", "lemma\tgrammar\tgloss\nḍiṇṭha\tm\ta name\n")
        self.assertEqual((made.created, made.added), (True, 1))
        mine = self.open()
        [added] = self.library.add("mine", [{"lemma": "phuṇṭaka", "grammar": "m"}]).ids
        self.assertEqual(read(mine, "phuṇṭakena"), "phuṇṭakena")
        [entry] = self.library.entries("mine", search="untak")
        self.assertEqual(entry, Entry("phuṇṭaka", "m", id=added))
        self.library.replace("mine", added, dataclasses.replace(entry, gloss="a king"))
        self.assertEqual(mine.analyze("phuṇṭakena")[0].gloss, "a king")
        self.library.remove("mine", added)
        self.assertEqual(read(mine, "phuṇṭakena"), "?phuṇṭakena")
        [left] = self.library.entries("mine", to="deva")
        self.assertEqual(left.lemma, "डिण्ठ")
        self.assertRaises(viccheda.NotFoundError, self.library.remove, "mine", added)

    def test_a_long_list_is_imported_listed_whole_and_exported(self) -> None:
        letters = "kgcjtdnpbmr"
        lemmas = [f"ḍi{a}a{b}u{c}a" for a in letters for b in letters for c in letters]
        path = self.data / "words.csv"
        path.write_text("lemma,grammar\n" + "".join(f"{each},m\n" for each in lemmas), "utf-16")
        self.assertEqual(self.library.import_files("mine", path, kind="list").added, 1331)
        self.assertCountEqual([each.lemma for each in self.library.entries("mine")], lemmas)
        self.library.put("copy", self.library.export_entries("mine", "csv"))
        self.assertEqual(self.library.export_entries("copy"), self.library.export_entries("mine"))

    def test_lexicons_are_described_and_deleted(self) -> None:
        made = self.library.put("mine", Entry("ḍiṇṭha", "m"))
        self.library.put("upper", Entry("phuṇṭaka", "m"), extends="mine")
        self.assertEqual(
            self.library.describe("mine"),
            viccheda.LexiconInfo("mine", "builtin", entries=1, revision=made.revision),
        )
        upper = self.open("upper")
        for name in "mine", "builtin":
            self.assertRaises(viccheda.ConflictError, self.library.delete, name)
        self.library.delete("upper")
        self.assertEqual([each.name for each in self.library.lexicons()], ["builtin", "mine"])
        self.assertRaises(viccheda.NotFoundError, upper.segment, "ca")

    def test_a_stale_revision_changes_nothing(self) -> None:
        stale = self.library.put("mine", Entry("ḍiṇṭha", "m")).revision
        current = self.library.add("mine", Entry("phuṇṭaka", "m"), if_revision=stale).revision
        with self.assertRaises(viccheda.ConflictError):
            self.library.correct("mine", "ca", "ca", if_revision=stale)
        self.assertRaises(viccheda.ConflictError, self.library.remove, "mine", 1, if_revision=stale)
        self.assertRaises(viccheda.ConflictError, self.library.delete, "mine", if_revision=stale)
        self.assertEqual(self.library.describe("mine").revision, current)

    def test_an_id_past_64_bits_does_not_wrap_to_another(self) -> None:
        [id] = self.library.put("mine", Entry("ḍiṇṭha", "m")).ids
        self.assertRaises(viccheda.ArgumentError, self.library.remove, "mine", 2**64 + id)
        self.assertEqual(self.library.describe("mine").entries, 1)

    def test_a_small_corpus_is_imported_but_not_trained_on(self) -> None:
        corpus = ROOT / "tests/fuzz/seeds/conllu/dcs.conllu"
        change = self.library.import_files("small", corpus, kind="dcs")
        self.assertEqual((change.created, self.library.describe("small").sentences), (True, 1))
        self.assertIs(self.library.train("small", seed=1)["trained"], False)


class Corrections(InAFolder):
    def test_a_correction_holds_in_another_script_until_it_is_removed(self) -> None:
        self.library.correct("mine", "rājendur", "rāja-induḥ")
        mine = self.open()
        [id] = mine.correct("{bhūḥ} ca", ["bhūḥ"], lemmas=["bhū"], tags=["VERB|Person=2"]).ids
        word, other = mine.segment("भूः च")[0].best.segments
        self.assertEqual((word.analyses[0].pos, word.corrected), ("VERB", True))
        self.assertEqual(word.correction, CorrectionSource("mine", id))
        self.assertEqual((other.corrected, other.correction), (False, None))
        self.library.remove_correction("mine", id)
        self.assertEqual(mine.segment("भूः च"), self.open("builtin").segment("भूः च"))

    def test_words_that_do_not_join_back_raise_and_make_no_lexicon(self) -> None:
        with self.assertRaisesRegex(viccheda.InputError, "rāmo vanaṃ ‸gacchati"):
            self.library.correct("mine", "rāmo vanaṃ gacchati", "rāmaḥ gṛham gacchati")
        self.assertRaises(viccheda.NotFoundError, self.open)
        with self.assertRaisesRegex(viccheda.ConflictError, "built"):
            self.open("builtin").correct("ca", "ca")

    def test_an_import_keeps_the_good_rows_and_names_the_others(self) -> None:
        path = self.data / "rows.tsv"
        path.write_text(NAME + "rāmo vanam\trāmaḥ gṛham\n", "utf-8-sig")
        with self.assertWarnsRegex(viccheda.InputWarning, "left out: 1.*line 2") as warned:
            change = self.library.import_files("mine", path, kind="corrections")
        self.assertEqual((change.added, change.rejected, warned.filename), (1, 1, __file__))
        self.assertIn("gṛham", change.errors[0])
        self.assertEqual(self.library.export_corrections("mine"), NAME)

    def test_listings_and_exports_import_again(self) -> None:
        self.library.add_corrections("mine", NAME)
        te = CorrectedWord("te", "tvad", feats="Case=Gen")
        [id] = self.library.add_corrections("mine", Correction("mā {te} saṅgo", (te,))).ids
        found = self.library.corrections("mine", search="tvad")
        self.assertEqual(found, [Correction("mā {te} saṅgo", (te,), id)])
        exported = self.library.export_corrections("mine")
        self.library.add_corrections("a", exported.encode("utf-16"))
        self.library.add_corrections("b", self.library.export_corrections("mine", "conllu"))
        self.library.add_corrections("c", self.library.corrections("mine", to="deva"))
        self.assertEqual([self.library.export_corrections(name) for name in "abc"], [exported] * 3)

    def test_a_listing_is_not_cut_to_a_page(self) -> None:
        words = [f"ḍi{a}a{b}u" for a in "kgcjtdnp" for b in "kgcjtdnp"]
        self.library.add_corrections("mine", ({"text": word, "words": word} for word in words))
        self.assertEqual([each.text for each in self.library.corrections("mine")], words)

    def test_corrections_of_one_call_apply_and_teach_but_are_not_kept(self) -> None:
        builtin = self.open("builtin")
        rows = [{"text": "phuṇṭako gacchati", "words": "phuṇṭakaḥ gacchati"}]
        lines = builtin.segment("phuṇṭako gacchati\nphuṇṭakena", corrections=rows, compare=True)
        own, other = (line.best.segments[0] for line in lines)
        self.assertEqual(own.correction, CorrectionSource(index=0))
        self.assertEqual((other.kind, other.corrected, other.learned), ("word", False, True))
        self.assertEqual(read(builtin, "phuṇṭakena"), "?phuṇṭakena")
        self.assertEqual(builtin.segment("ca", corrections=[]), builtin.segment("ca"))
        with self.assertRaises(viccheda.InputError) as raised:
            builtin.segment("ca", corrections=[*rows, {"text": "ca", "words": "tu"}])
        self.assertEqual((raised.exception.field, raised.exception.line), ("corrections", 2))

    def test_another_programs_correction_shows_after_a_reload(self) -> None:
        self.library.correct("mine", "ca", "ca")
        mine = self.open()
        command = [PROGRAM, "correct", "--data", str(self.data), "-l", "mine"]
        subprocess.run([*command, "phuṇṭako", "phuṇṭakaḥ"], check=True, capture_output=True)
        self.assertEqual(read(mine, "phuṇṭakena"), "?phuṇṭakena")
        mine.reload()
        self.assertEqual(read(mine, "phuṇṭakena"), "phuṇṭakena")

    def test_each_thread_sees_its_own_correction_at_once(self) -> None:
        self.library.correct("mine", "ca", "ca")
        mine = self.open()

        def correct_and_read(word: str) -> bool:
            mine.correct(word, word)
            return mine.segment(word)[0].best.segments[0].corrected

        words = [f"ḍi{a}a{b}u" for a in "kgcj" for b in "tdnp"]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(correct_and_read, words)), [True] * 16)
