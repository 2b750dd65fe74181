// Pointers: a merge sort of a linked list, and a search tree of nodes from malloc.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { NodeCount = 1500, Rounds = 200 };

struct Node {
  struct Node* left;
  struct Node* right;
  uint16_t key;
};

static uint32_t seed = 1;

static uint16_t nextRandom(void) {
  seed = seed * 1664525 + 1013904223;
  return seed >> 16;
}

static struct Node* merge(struct Node* first, struct Node* second) {
  struct Node* head = NULL;
  struct Node** tail = &head;
  while (first && second) {
    struct Node** lesser = first->key <= second->key ? &first : &second;
    *tail = *lesser;
    tail = &(*lesser)->right;
    *lesser = *tail;
  }
  *tail = first ? first : second;
  return head;
}

static struct Node* sort(struct Node* list) {
  if (!list || !list->right) return list;
  struct Node* middle = list;
  for (struct Node* end = list->right; end && end->right; end = end->right->right) middle = middle->right;
  struct Node* second = middle->right;
  middle->right = NULL;
  return merge(sort(list), sort(second));
}

static void insert(struct Node** link, struct Node* node) {
  while (*link) link = node->key < (*link)->key ? &(*link)->left : &(*link)->right;
  node->left = node->right = NULL;
  *link = node;
}

static uint32_t sumAndFree(struct Node* tree, int depth) {
  if (!tree) return 0;
  const uint32_t sum =
      (uint32_t)tree->key * depth + sumAndFree(tree->left, depth + 1) + sumAndFree(tree->right, depth + 1);
  free(tree);
  return sum;
}

int main(void) {
  uint32_t checksum = 0;
  for (int round = 0; round < Rounds; ++round) {
    struct Node* list = NULL;
    for (int count = 0; count < NodeCount; ++count) {
      struct Node* node = malloc(sizeof *node);
      if (!node) return 1;
      node->key = nextRandom();
      node->right = list;
      list = node;
    }
    struct Node* tree = NULL;
    for (list = sort(list); list;) {
      struct Node* node = list;
      list = node->right;
      checksum = checksum * 31 + node->key;
      node->key = nextRandom();
      insert(&tree, node);
    }
    checksum += sumAndFree(tree, 1);
  }
  printf("%lu\n", (unsigned long)checksum);
  return 0;
}
