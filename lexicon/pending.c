/* pending.c - locking, writing and renaming temporary files. See pending.h. */
#include "lexicon/pending.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const char ending[] = ".viccheda-tmp";

enum { OPEN_FLAGS = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, POLL_NANOSECONDS = 2000000 };

static time_t seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec;
}

/* Polls, since flock has no timeout. On failure errno is EWOULDBLOCK if time ran out. */
static bool lock_before(int descriptor, time_t deadline) {
    while (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK || seconds_now() >= deadline)
            return false;
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    return true;
}

/* The last holder may have renamed or removed the file while we waited for its lock. */
static bool still_named(int descriptor, int folder, const char *path) {
    struct stat held, named;
    return fstat(descriptor, &held) == 0 &&
           fstatat(folder, path, &named, AT_SYMLINK_NOFOLLOW) == 0 && held.st_dev == named.st_dev &&
           held.st_ino == named.st_ino;
}

/* A process that may not write to this folder still waits for the lock, since the writer that holds
 * it may be making the very file that it needs. */
static vc_status refuse_after_waiting(const vc_pending *file, time_t deadline, vc_error *err) {
    vc_status status = vc_fail_system(err, "write", file->target);
    int descriptor = open(file->path, O_RDONLY | OPEN_FLAGS);
    if (descriptor >= 0) {
        lock_before(descriptor, deadline);
        close(descriptor);
    }
    return status;
}

static vc_status acquire(vc_pending *file, time_t deadline, vc_error *err) {
    while (!file->held) {
        file->descriptor = open(file->path, O_RDWR | O_CREAT | OPEN_FLAGS, 0666);
        if (file->descriptor < 0)
            return refuse_after_waiting(file, deadline, err);
        vc_status status = VC_OK;
        if (lock_before(file->descriptor, deadline))
            file->held = still_named(file->descriptor, AT_FDCWD, file->path);
        else if (errno == EWOULDBLOCK)
            status = vc_fail(err, VC_ERR_CONFLICT, "another writer is changing %s; try again later",
                             file->target);
        else
            status = vc_fail_system(err, "lock", file->path);
        if (!file->held)
            close(file->descriptor);
        VC_TRY(status);
    }
    return VC_OK;
}

vc_status vc_pending_begin(vc_pending *file, const char *folder, const char *name,
                           const char *suffix, unsigned timeout_s, vc_error *err) {
    file->held = false;
    if (snprintf(file->path, PATH_MAX, "%s/.%s.%s%s", folder, name, suffix, ending) >= PATH_MAX ||
        snprintf(file->target, PATH_MAX, "%s/%s.%s", folder, name, suffix) >= PATH_MAX)
        return vc_fail(err, VC_ERR_ARGUMENT, "the path is too long: %s", folder);
    VC_TRY(acquire(file, seconds_now() + timeout_s, err));
    if (ftruncate(file->descriptor, 0) != 0) {
        vc_status status = vc_fail_system(err, "write", file->path);
        vc_pending_discard(file);
        return status;
    }
    struct stat old;
    if (stat(file->target, &old) == 0)
        fchmod(file->descriptor, (old.st_mode & 0666) | 0600);
    return VC_OK;
}

vc_status vc_pending_write(vc_pending *file, const void *bytes, size_t n_bytes, vc_error *err) {
    for (size_t done = 0; done < n_bytes;) {
        ssize_t n_written = write(file->descriptor, (const char *)bytes + done, n_bytes - done);
        if (n_written < 0 && errno != EINTR)
            return vc_fail_system(err, "write", file->target);
        done += n_written > 0 ? (size_t)n_written : 0;
    }
    return VC_OK;
}

vc_status vc_pending_sync(vc_pending *file, vc_error *err) {
    return fsync(file->descriptor) == 0 ? VC_OK : vc_fail_system(err, "write", file->target);
}

static void unlock(vc_pending *file) {
    flock(file->descriptor, LOCK_UN); /* closing is not enough if the program has forked */
    close(file->descriptor);
    file->held = false;
}

vc_status vc_pending_publish(vc_pending *file, vc_error *err) {
    if (rename(file->path, file->target) != 0)
        return vc_fail_system(err, "replace", file->target);
    unlock(file);
    return VC_OK;
}

void vc_pending_discard(vc_pending *file) {
    if (!file->held)
        return;
    unlink(file->path);
    unlock(file);
}

vc_status vc_sync_folder(const char *folder, vc_error *err) {
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        return vc_fail_system(err, "open", folder);
    /* EINVAL comes from a file system that has nothing to sync for a folder. */
    bool synced = fsync(descriptor) == 0 || errno == EINVAL;
    vc_status status = synced ? VC_OK : vc_fail_system(err, "sync", folder);
    close(descriptor);
    return status;
}

static bool is_temporary(const char *name) {
    size_t length = strlen(name);
    return name[0] == '.' && length >= sizeof ending &&
           strcmp(name + length - (sizeof ending - 1), ending) == 0;
}

void vc_pending_sweep(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *item; (item = readdir(listing));) {
        if (!is_temporary(item->d_name))
            continue;
        int descriptor = openat(dirfd(listing), item->d_name, O_RDONLY | OPEN_FLAGS);
        if (descriptor < 0)
            continue;
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 &&
            still_named(descriptor, dirfd(listing), item->d_name))
            unlinkat(dirfd(listing), item->d_name, 0);
        close(descriptor);
    }
    closedir(listing);
}
