import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Button, IconButton } from "./Button";
import { Dialog } from "./Dialog";
import { toastFailure } from "./toasts";

/** Deletes `what` for good, after asking. */
export function DeleteButton({ what, onDelete }: { what: string; onDelete: () => unknown }) {
  const [asking, setAsking] = useState(false);
  const close = () => setAsking(false);
  async function confirm() {
    close();
    await Promise.resolve(onDelete()).catch(toastFailure);
  }
  return (
    <>
      <IconButton icon={Trash2} label={`Delete ${what}`} onClick={() => setAsking(true)} />
      {asking && (
        <Dialog
          title={`Delete ${what}?`}
          onClose={close}
          actions={
            <>
              <Button onClick={close}>Keep</Button>
              <Button look="danger" icon={Trash2} onClick={confirm}>
                Delete
              </Button>
            </>
          }
        >
          <p className="muted">This cannot be undone.</p>
        </Dialog>
      )}
    </>
  );
}
