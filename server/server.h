/* server.h - the HTTP service. Its manual is docs/http.md. */
#ifndef VC_SERVER_SERVER_H
#define VC_SERVER_SERVER_H

/* Runs `viccheda serve` until SIGTERM or SIGINT. argv[0] is "serve". Returns the exit code: 0 after
 * an orderly stop, 1 on failure, 2 on wrong usage. Call it before any other thread is started. */
int vc_serve_main(int argc, char **argv);

#endif
