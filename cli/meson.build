# The program itself is declared in the top meson.build, so that it is build/viccheda.
cli_sources = files(
  'action.c',
  'batch.c',
  'check_commands.c',
  'correct_commands.c',
  'dictionary_commands.c',
  'flags.c',
  'input.c',
  'lexicon_commands.c',
  'library.c',
  'lines.c',
  'main.c',
  'output.c',
  'progress.c',
  'shelf_commands.c',
  'text_commands.c',
  'word_commands.c',
)
cli_uses = [server_dep, api_dep, threads]
