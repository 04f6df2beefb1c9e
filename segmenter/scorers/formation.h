/* formation.h - a scorer that prefers regular word formation to a guess.
 *
 * The corpus mostly writes a prefix and its word as one (anākṛṣṭa, āsamudra), so a trained model
 * learns to leave such a word whole and unknown. Its parts tell a reader more. */
#ifndef VC_SEGMENTER_SCORERS_FORMATION_H
#define VC_SEGMENTER_SCORERS_FORMATION_H

#include "segmenter/scores/scorer.h"

/* A bonus for a prefix and a known word that suits it, where an unknown word is their rival. */
extern const vc_scorer vc_formation_scorer;

#endif
