/* roman.h - Sanskrit words that a dictionary prints in IAST, perhaps with accents. */
#ifndef VC_LIBRARY_DICTIONARIES_ROMAN_H
#define VC_LIBRARY_DICTIONARIES_ROMAN_H

#include "library/dictionaries/article.h"

/* The bytes of letters and combining marks at the start of UTF-8 that ends in NUL. */
size_t vc_roman_word_length(const char *text);
/* Puts one word as Sanskrit. False, with nothing put, unless it is lower-case IAST. */
bool vc_article_put_iast(vc_article *article, const char *word, size_t n_bytes);

#endif
