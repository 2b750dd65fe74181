/* The figures of a Seventh Edition system, which its programs need to read its disks, tapes and kernel. */
#pragma once

#include <signal.h>

/* The file system. On a disk these two numbers have 16 bits, whereas those of stat() are the host's. */
typedef unsigned short __DiskInode;
typedef short __DiskDevice;
#define ino_t __DiskInode
#define dev_t __DiskDevice
#define major(device) ((int)((unsigned)(device) >> 8 & 0377))
#define minor(device) ((int)(device) & 0377)
#define makedev(high, low) ((dev_t)((high) << 8 | (low)))
#define NODEV ((dev_t) - 1)

#define BSHIFT 9
#define BSIZE 512
#define BMASK (BSIZE - 1)
#define NSHIFT 7
#define NINDIR (BSIZE / sizeof(daddr_t))
#define NMASK 0177
#define SUPERB ((daddr_t)1)
#define ROOTINO ((ino_t)2)
#define DIRSIZ 14
#define NICFREE 50
#define NICINOD 100

/* The block that holds an inode, and its place in it. Eight fit in a block, and the first is in block 2. */
#define itod(inode) ((daddr_t)(((unsigned)(inode) + 15) / 8))
#define itoo(inode) ((int)(((unsigned)(inode) + 15) % 8))

/* The kernel's tables. */
#define NBUF 29
#define NCALL 20
#define NFILE 175
#define NINODE 200
#define NMOUNT 8
#define NPROC 150
#define NTEXT 40
#define CMAPSIZ 50
#define SMAPSIZ 50
#define MSGBUFS 128
#define NCARGS 5120
#define PZERO 25
#define NZERO 20

/* Memory, which is counted in clicks of 64 bytes. */
#define NBPW sizeof(int)
#define USIZE 16
#define ctob(clicks) ((clicks) << 6)
#define btoc(bytes) (((unsigned)(bytes) + 63) >> 6)
#define ctod(clicks) (((clicks) + 7) >> 3)
typedef int label_t[6];
typedef struct {
  int r[1];
}* physadr;
