server_sources = files(
)
server_uses = [api_dep, dependency('libmicrohttpd', version: '>=0.9.75'), dependency('zlib'),
  jansson, threads]
server_lib = static_library('server', server_sources, include_directories: includes,
  dependencies: server_uses)
server_dep = declare_dependency(link_with: server_lib, include_directories: includes,
  dependencies: server_uses)
