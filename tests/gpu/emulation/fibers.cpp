/* A block's threads as fibers of one host thread, which is a hundred times as
 * fast as real threads that meet at every barrier. */

/* A fortified _longjmp refuses to jump to another stack. */
#undef _FORTIFY_SOURCE

#include "cuda_runtime.h"

#include <csetjmp>
#include <cstring>
#include <memory>
#include <ucontext.h>
#include <vector>

thread_local dim3 threadIdx;

namespace {

constexpr size_t stack_bytes = 1 << 17;

struct fiber {
  jmp_buf resumption;
  char *used_stack; /* from here up */
  bool has_started, has_ended;
};

std::vector<fiber> fibers;
jmp_buf scheduler;
const std::function<void()> *present_kernel;
unsigned running, waiting, barriers_passed;

bool is_leader(unsigned thread) { return thread + warp_size == blockDim.x; }

/* Only the scheduler can start a fiber, or hide and restore the leader's stack.
 */
bool can_resume_next() {
  const unsigned next = threadIdx.x + 1;
  return next < blockDim.x && !is_leader(threadIdx.x) && !is_leader(next) &&
         fibers[next].has_started && !fibers[next].has_ended;
}

/* Unlike swapcontext, these jumps make no system call. */
__attribute__((noinline)) void let_others_run() {
  fibers[threadIdx.x].used_stack =
      static_cast<char *>(__builtin_frame_address(0));
  if (!_setjmp(fibers[threadIdx.x].resumption))
    _longjmp(can_resume_next() ? fibers[++threadIdx.x].resumption : scheduler,
             1);
}

void open_barrier_if_all_wait() {
  if (waiting == running) {
    waiting = 0;
    barriers_passed++;
  }
}

void run_fiber() {
  (*present_kernel)();
  fibers[threadIdx.x].has_ended = true;
  running--;
  open_barrier_if_all_wait();
  _longjmp(scheduler, 1);
}

void start(char *stack) {
  ucontext_t context;
  getcontext(&context);
  context.uc_stack.ss_sp = stack;
  context.uc_stack.ss_size = stack_bytes;
  makecontext(&context, run_fiber, 0);
  fibers[threadIdx.x].has_started = true;
  setcontext(&context);
}

__attribute__((noinline)) void give_turn(char *stack) {
  if (_setjmp(scheduler))
    return;
  if (fibers[threadIdx.x].has_started)
    _longjmp(fibers[threadIdx.x].resumption, 1);
  start(stack);
}

/* On a GPU, no thread can read another's stack. So while the others run, the
 * stack of a block's leader holds NaNs and bad pointers. */
void give_turn_to_leader(char *stack) {
  static std::vector<char> hidden;
  const fiber &leader = fibers[threadIdx.x];
  if (leader.has_started)
    std::memcpy(leader.used_stack, hidden.data(), hidden.size());
  give_turn(stack);
  if (leader.has_ended)
    return;
  hidden.assign(leader.used_stack, stack + stack_bytes);
  std::memset(leader.used_stack, 0xff, hidden.size());
}

} // namespace

void __syncthreads() {
  const unsigned passed = barriers_passed;
  waiting++;
  open_barrier_if_all_wait();
  while (barriers_passed == passed)
    let_others_run();
}

/* Threads that take cells get one each in turn. */
unsigned long long atomicAdd(unsigned long long *total,
                             unsigned long long added) {
  const unsigned long long before = *total;
  *total += added;
  let_others_run();
  return before;
}

void run_block(const std::function<void()> &kernel) {
  /* The odd spacing keeps the stacks' tops out of each other's cache sets. */
  const size_t spacing = stack_bytes + 1088;
  const std::unique_ptr<char[]> stacks(new char[blockDim.x * spacing]);
  fibers = std::vector<fiber>(blockDim.x);
  present_kernel = &kernel;
  for (running = blockDim.x; running;)
    for (threadIdx.x = 0; threadIdx.x < blockDim.x; threadIdx.x++)
      if (!fibers[threadIdx.x].has_ended)
        (is_leader(threadIdx.x) ? give_turn_to_leader
                                : give_turn)(&stacks[threadIdx.x * spacing]);
}
