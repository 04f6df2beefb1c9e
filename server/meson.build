server_sources = files(
  'accept.c',
  'access.c',
  'answer.c',
  'budget.c',
  'bytes.c',
  'check.c',
  'clients.c',
  'conditions.c',
  'exchange.c',
  'fields.c',
  'files.c',
  'hangups.c',
  'headers.c',
  'hosts.c',
  'json_scan.c',
  'lexicons.c',
  'listener.c',
  'log.c',
  'metrics.c',
  'notices.c',
  'pool.c',
  'privacy.c',
  'problem.c',
  'reading.c',
  'reply.c',
  'request.c',
  'routes.c',
  'server.c',
  'settings.c',
  'target.c',
)
server_sources += custom_target('page', output: 'page.c', build_always_stale: true,
  command: [embed, 'http_page_files', meson.project_source_root() / 'web/page', '@OUTPUT@'])
# scripts/embed takes a whole folder, so the document is first copied into one of its own.
server_sources += custom_target('openapi', input: 'openapi.json', output: 'openapi.c',
  command: ['sh', '-c', 'mkdir -p "$2" && cp "$1" "$2" && "$0" http_api_files "$2" "$3"',
            embed, '@INPUT@', '@PRIVATE_DIR@', '@OUTPUT@'])
server_uses = [api_dep, dependency('libmicrohttpd', version: '>=0.9.75'), zlib,
  jansson, threads]
server_lib = static_library('server', server_sources, include_directories: includes,
  dependencies: server_uses)
server_dep = declare_dependency(link_with: server_lib, include_directories: includes,
  dependencies: server_uses)
