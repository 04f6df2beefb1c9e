suites += {'server': [files('server.c'), [server_dep]]}
