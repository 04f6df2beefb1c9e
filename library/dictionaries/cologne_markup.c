/* cologne_markup.c - one pass over a record's body. See cologne_markup.h. */
#include "library/dictionaries/cologne_markup.h"
#include "base/vec.h"
#include "library/dictionaries/roman.h"

#include <libxml/HTMLparser.h>
#include <stdlib.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { MAX_TAG = 1024 }; /* bytes; it bounds the search for the end of any piece of markup */

typedef enum {
    SANSKRIT = 1 << 0,
    ITALIC = 1 << 1,
    BOLD = 1 << 2,
    ABBREVIATION = 1 << 3,
    LABEL = 1 << 4,
    CITATION = 1 << 5,
    RAISED = 1 << 6,
    FOREIGN = 1 << 7
} style;

static const struct {
    const char *name;
    style style;
    vc_text_break gap;
} tags[] = {
    {"s", SANSKRIT, VC_BREAK_NONE},   {"i", ITALIC, VC_BREAK_NONE},
    {"b", BOLD, VC_BREAK_NONE},       {"ab", ABBREVIATION, VC_BREAK_NONE},
    {"lex", LABEL, VC_BREAK_NONE},    {"hom", LABEL, VC_BREAK_NONE},
    {"lang", FOREIGN, VC_BREAK_NONE}, {"etym", FOREIGN, VC_BREAK_NONE},
    {"gk", FOREIGN, VC_BREAK_NONE},   {"ls", CITATION, VC_BREAK_NONE},
    {"sup", RAISED, VC_BREAK_NONE},   {"lb", 0, VC_BREAK_PRINTED_LINE},
    {"", 0, VC_BREAK_PRINTED_LINE},   {"div", 0, VC_BREAK_SENSE},
    {"br", 0, VC_BREAK_SENSE},        {"p", 0, VC_BREAK_SENSE},
    {"P", 0, VC_BREAK_SENSE},         {"H", 0, VC_BREAK_SENSE},
    {"HI", 0, VC_BREAK_SENSE},        {"F", 0, VC_BREAK_SENSE},
    {"li", 0, VC_BREAK_SENSE},        {"tr", 0, VC_BREAK_SENSE},
    {"td", 0, VC_BREAK_SPACE},        {"C", 0, VC_BREAK_SPACE},
};

typedef struct {
    const char *start, *at;
    const char *head_end;
    const char *skip_from, *skip_to; /* the notes at the end of a correction */
    unsigned styles;
    size_t depth;       /* of parentheses */
    bool bold_is_iast;  /* as in Lanman, who has no other markup for Sanskrit */
    bool plain_is_slp1; /* as in the dictionaries that are written in Sanskrit */
    vc_article *out;
} converter;

static bool begins(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool take(converter *self, const char *prefix) {
    bool found = *self->at == *prefix && begins(self->at, prefix);
    self->at += found ? strlen(prefix) : 0;
    return found;
}

static bool is_among(char byte, const char *set) {
    return byte && strchr(set, byte);
}

/* Where `wanted` stands before `end`, or if that is NULL within MAX_TAG bytes. NULL if nowhere. */
static const char *find(const char *text, const char *end, const char *wanted) {
    for (size_t i = 0; i < MAX_TAG && text[i] && text + i != end; i++)
        if (text[i] == *wanted && begins(text + i, wanted))
            return text + i;
    return NULL;
}

static bool in_head(const converter *self) {
    return self->at < self->head_end;
}

static vc_text_role role_now(const converter *self) {
    if (self->styles & CITATION)
        return VC_ROLE_CITATION;
    if (self->styles & ABBREVIATION)
        return VC_ROLE_ABBREVIATION;
    if (in_head(self) || self->styles & (LABEL | BOLD | FOREIGN))
        return VC_ROLE_LABEL;
    return self->styles & ITALIC ? VC_ROLE_ITALIC : VC_ROLE_PROSE;
}

static void begin_sense(converter *self) {
    vc_article_break(self->out, VC_BREAK_SENSE);
    self->depth = 0;
}

/* <ab n="cloud">cl°</ab> is a word that the printer shortened, so it is written out. */
static void expand_abbreviation(converter *self, const char *tag) {
    const char *value = find(tag, self->at, "n=\""), *close = find(self->at, NULL, "</ab>");
    const char *end = value ? find(value + 3, self->at, "\"") : NULL;
    if (!end || !close || !find(self->at, close, "°"))
        return;
    vc_article_put(self->out, value + 3, (size_t)(end - value - 3));
    self->at = close;
}

static bool take_tag(converter *self) {
    const char *tag = self->at;
    bool closes = tag[1] == '/';
    const char *name = tag + 1 + closes;
    if (!is_among(*name, LETTERS ">!"))
        return false;
    const char *end = find(name, NULL, begins(name, "!--") ? "-->" : ">");
    if (!end || find(name, end, "<"))
        return false;
    self->at = strchr(end, '>') + 1;
    size_t length = strcspn(name, " \t\n/>");
    for (size_t i = 0; i < VC_COUNT(tags); i++) {
        if (strncmp(tags[i].name, name, length) != 0 || tags[i].name[length])
            continue;
        if (closes)
            self->styles &= ~(unsigned)tags[i].style;
        else if (end[-1] != '/')
            self->styles |= tags[i].style;
        if (tags[i].gap != VC_BREAK_SENSE)
            vc_article_break(self->out, tags[i].gap);
        else if (find(name, end, "\"lb\""))
            vc_article_break(self->out, VC_BREAK_PRINTED_LINE);
        else
            begin_sense(self);
        if (tags[i].style == ABBREVIATION && !closes)
            expand_abbreviation(self, tag);
    }
    return true;
}

static bool take_entity(converter *self) {
    enum { MAX_NAME = 10 };
    char name[MAX_NAME + 1] = "", *rest = NULL;
    size_t length = 0;
    for (; length < MAX_NAME && is_among(self->at[1 + length], LETTERS DIGITS "#"); length++)
        name[length] = self->at[1 + length];
    if (self->at[1 + length] != ';')
        return false;
    long code = 0;
    if (*name == '#') {
        bool is_hex = name[1] == 'x' || name[1] == 'X';
        code = strtol(name + 1 + is_hex, &rest, is_hex ? 16 : 10);
    } else {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        code = entity ? (long)entity->value : 0;
    }
    if (code == 0 || (rest && *rest))
        return false;
    vc_article_put_code(self->out, (int32_t)code);
    self->at += length + 2;
    return true;
}

static bool take_correction(converter *self) {
    const char *end = find(self->at, NULL, "}}"), *arrow = end ? find(self->at, end, "->") : NULL;
    if (!arrow)
        return false;
    const char *notes = find(arrow, end, "|");
    self->at = arrow + 2;
    self->skip_from = notes ? notes : end;
    self->skip_to = end + 2;
    return true;
}

static size_t dash_length(const char *text) {
    return begins(text, "--") ? 2 : begins(text, "—") || begins(text, "━") ? strlen("—") : 0;
}

/* Bold that begins with a dash, or is only a number, begins a sense: {@--2@}, {@--Comp.@}, {@1@}.
 */
static void open_bold(converter *self) {
    self->styles |= BOLD;
    size_t n_dash = dash_length(self->at), n_digits = strspn(self->at, DIGITS);
    const char *after = self->at + n_digits;
    bool is_number = n_digits > 0 && (begins(after, "@}") || begins(after, ".@}"));
    if (in_head(self) || (!is_number && !n_dash) || (self->depth > 0 && !n_dash))
        return;
    char next = self->at[n_dash];
    if (is_among(next, DIGITS) || (next >= 'A' && next <= 'Z'))
        self->at += n_dash;
    else if (self->depth > 0)
        return;
    begin_sense(self);
}

static bool take_braces(converter *self) {
    if (take(self, "{#")) {
        self->styles |= SANSKRIT;
        if (!in_head(self) && self->depth == 0 && begins(self->at, "--"))
            begin_sense(self); /* another gender or a compound, as in Apte */
    } else if (take(self, "{%")) {
        self->styles |= ITALIC;
    } else if (take(self, "{@")) {
        open_bold(self);
    } else {
        return begins(self->at, "{{") && take_correction(self);
    }
    return true;
}

static bool take_closing(converter *self, const char *mark, style closed) {
    bool found = take(self, mark);
    self->styles &= found ? ~(unsigned)closed : ~0u;
    return found;
}

static bool take_page(converter *self) {
    const char *end = begins(self->at, "[Page") ? find(self->at, NULL, "]") : NULL;
    if (!end || find(self->at, end, "\n"))
        return false;
    self->at = end + 1;
    return true;
}

/* Senses that are numbered in plain text: "--2" after a space, and ".²2" or "∙²2". */
static bool take_sense_mark(converter *self) {
    if (in_head(self) || self->out->pending == VC_BREAK_NONE)
        return false;
    size_t n_dash = dash_length(self->at);
    if (n_dash && is_among(self->at[n_dash], DIGITS) && !(self->styles & CITATION))
        self->at += n_dash;
    else if (!take(self, ".²") && !take(self, ".³") && !take(self, "∙²") && !take(self, "∙³"))
        return false;
    begin_sense(self);
    return true;
}

/* Inside a Sanskrit word, ° only marks how much of it the printer left out. A hyphen goes too if it
 * stands before that, or before an anusvāra or visarga, which need a letter to sit on. */
static bool take_inner_mark(converter *self) {
    if (!(self->styles & SANSKRIT) || self->out->pending != VC_BREAK_NONE ||
        !is_among(self->at[-1], LETTERS "/"))
        return false;
    const char *next =
        self->at + (*self->at == '-' ? 1 : 0) + (begins(self->at, "—") ? strlen("—") : 0);
    if (begins(next, "°") && is_among(next[strlen("°")], LETTERS))
        next += strlen("°");
    else if (next == self->at || !is_among(*next, "MH"))
        return false;
    self->at = next;
    return true;
}

static bool take_markup(converter *self) {
    switch (*self->at) {
    case '<':
        return take_tag(self);
    case '&':
        return take_entity(self);
    case '{':
        return take_braces(self);
    case '#':
        return take_closing(self, "#}", SANSKRIT);
    case '%':
        return take_closing(self, "%}", ITALIC);
    case '@':
        return take_closing(self, "@}", BOLD);
    case '[':
        return take_page(self);
    case '\n':
        vc_article_break(self->out, VC_BREAK_PRINTED_LINE);
        self->at++;
        return true;
    default:
        return take(self, VC_HEAD_END) || take_sense_mark(self) || take_inner_mark(self);
    }
}

/* A single letter after a number is part of a label such as 1a, except in the head. */
static void put_bold_word(converter *self, size_t length) {
    bool is_label = length == 1 && !in_head(self) && self->at > self->start &&
                    is_among(self->at[-1], DIGITS) && *self->at <= 'h';
    if (is_label || !vc_article_put_iast(self->out, self->at, length))
        vc_article_put(self->out, self->at, length);
    self->at += length;
}

static void put_text(converter *self) {
    static const int32_t raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074,
                                     0x2075, 0x2076, 0x2077, 0x2078, 0x2079};
    bool is_apart = self->styles & (CITATION | ABBREVIATION | FOREIGN);
    bool is_slp1 = self->styles & SANSKRIT ? !is_apart : self->plain_is_slp1 && !is_apart;
    bool is_iast = self->bold_is_iast && self->styles & BOLD && !is_apart;
    size_t length = is_iast ? vc_roman_word_length(self->at) : 0;
    if (length > 0) {
        put_bold_word(self, length);
    } else if ((length = dash_length(self->at)) > 0) {
        vc_article_put_code(self->out, is_slp1 || is_iast ? '-' : 0x2014);
        self->at += length;
    } else if (self->styles & RAISED && is_among(*self->at, DIGITS)) {
        vc_article_put_code(self->out, raised[*self->at++ - '0']);
    } else {
        self->depth += *self->at == '(';
        self->depth -= *self->at == ')' && self->depth > 0;
        for (length = 1; (self->at[length] & 0xC0) == 0x80;)
            length++;
        (is_slp1 ? vc_article_put_sanskrit : vc_article_put)(self->out, self->at, length);
        self->at += length;
    }
}

/* SLP1 has capitals inside many of its words, and no European language does. */
static bool looks_like_slp1(const char *body) {
    size_t n_words = 0, n_with_capital = 0;
    for (const char *at = body; *(at += strcspn(at, LETTERS)); n_words++) {
        size_t length = strspn(at, LETTERS), n_small = 1;
        while (n_small < length && at[n_small] >= 'a')
            n_small++;
        n_with_capital += n_small < length && (n_small > 1 || *at >= 'a');
        at += length;
    }
    return n_with_capital >= 2 && 3 * n_with_capital >= n_words;
}

void vc_cologne_convert(const char *body, vc_article *out) {
    const char *head_end = strstr(body, VC_HEAD_END);
    bool marks_slp1 = strstr(body, "{#") || strstr(body, "<s>");
    converter self = {
        .start = body,
        .at = body,
        .head_end = head_end ? head_end : body,
        .bold_is_iast = !marks_slp1 && head_end && find(body, head_end, "{@"),
        .plain_is_slp1 = !marks_slp1 && is_among(*body, LETTERS) && looks_like_slp1(body),
        .out = out,
    };
    while (*self.at) {
        out->role = role_now(&self);
        if (self.skip_from && self.at >= self.skip_from) {
            self.at = self.at > self.skip_to ? self.at : self.skip_to;
            self.skip_from = NULL;
        } else if (!take_markup(&self)) {
            put_text(&self);
        }
    }
}
