#include "adapters/petsc/attachment.h"

#include "library/reactor/reactor.h"

#include <string.h>

static const char key[] = "kf_attachment";

static PetscErrorCode free_attachment(void *data) {
  kf_attachment *a = data;
  if (!a)
    return 0;
  if (!a->spare)
    kf_reactor_free(a->copy);
  PetscCall(kf_petsc_free_layout(&a->layout));
  PetscCall(VecDestroy(&a->atols));
  return PetscFree(a);
}

#if PETSC_VERSION_LT(3, 23, 0)
static PetscErrorCode set_destructor(PetscContainer container) {
  return PetscContainerSetUserDestroy(container, free_attachment);
}
#else
/* The type of the argument differs among these versions, but it is always the
 * address of the container's pointer. */
static PetscErrorCode free_attachment_at(void *address) {
  return free_attachment(*(void **)address);
}

static PetscErrorCode set_destructor(PetscContainer container) {
  return PetscContainerSetCtxDestroy(container,
                                     (PetscCtxDestroyFn *)free_attachment_at);
}
#endif

PetscErrorCode kf_petsc_create_attachment(PetscObject owner,
                                          const kf_system *system,
                                          kf_reactor *reactor,
                                          kf_attachment **attachment) {
  PetscContainer container = NULL;
  PetscCall(PetscContainerCreate(PETSC_COMM_SELF, &container));
  PetscCall(PetscNew(attachment));
  **attachment = (kf_attachment){.system = system, .reactor = reactor};
  PetscCall(PetscContainerSetPointer(container, *attachment));
  PetscCall(set_destructor(container));
  PetscCall(PetscObjectCompose(owner, key, (PetscObject)container));
  return PetscContainerDestroy(&container);
}

PetscErrorCode kf_petsc_find_attachment(PetscObject owner,
                                        kf_attachment **attachment) {
  PetscObject container = NULL;
  *attachment = NULL;
  PetscCall(PetscObjectQuery(owner, key, &container));
  return container ? PetscContainerGetPointer((PetscContainer)container,
                                              (void **)attachment)
                   : 0;
}

PetscErrorCode kf_petsc_share_attachment(PetscObject owner, PetscObject user) {
  PetscObject container = NULL;
  PetscCall(PetscObjectQuery(owner, key, &container));
  return PetscObjectCompose(user, key, container);
}

PetscErrorCode kf_petsc_copy_reactor(kf_attachment *a) {
  kf_error error;
  a->copy = a->spare;
  if (a->copy)
    return 0;
  const kf_status status = kf_reactor_create(
      a->reactor->model, a->reactor->form.kind, &a->copy, &error);
  PetscCheck(status == KF_OK, PETSC_COMM_SELF, PETSC_ERR_MEM, "%s",
             error.message);
  return 0;
}

void kf_petsc_update_copy(const kf_attachment *a) {
  const kf_reactor *reactor = a->reactor;
  a->copy->terms.t = reactor->terms.t;
  a->copy->terms.count = reactor->terms.count;
  memcpy(a->copy->terms.list, reactor->terms.list, sizeof reactor->terms.list);
  kf_reactor_set_multipliers(a->copy, reactor->call.multipliers);
  kf_reactor_set_trace(a->copy, reactor->trace);
}
