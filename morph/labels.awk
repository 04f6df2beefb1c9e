# Turns data/grammar/labels.tsv into the rows of an array for tag.c, so that writing a label needs
# no table at run time. A field or value that tag.h lacks fails the compilation at the table's line.
BEGIN { FS = "\t" }
/^#/ || /^\r?$/ { next }
!seen_header++ { next }
{
    slot += $1 != previous
    previous = $1
    mask = value = "0"
    n = split(toupper($2), conditions, " ")
    for (i = 1; i <= n; i++) {
        split(conditions[i], side, "=")
        name = side[2] == "NONE" ? "0" : side[2] ~ /^[0-9]$/ ? side[2] : "VC_" side[2]
        mask = mask " | VC_FIELD_MASK(VC_" side[1] ")"
        value = value " | VC_FIELD_VALUE(VC_" side[1] ", " name ")"
    }
    printf "#line %d \"data/grammar/labels.tsv\"\n", NR
    printf "{%d, %s, %s, {\"%s\", \"%s\"}},\n", slot, mask, value, $3, $4
}
