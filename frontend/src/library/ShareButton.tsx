import { Copy, Link2, Link2Off } from "lucide-react";
import { useRef, useState } from "react";
import { setShared } from "@/api/jobs";
import type { Job } from "@/api/types";
import { Button } from "@/ui/Button";
import { Dialog } from "@/ui/Dialog";
import { toastFailure } from "@/ui/toasts";

/** Make, copy and revoke a result's read-only link. */
export function ShareButton({ job }: { job: Job }) {
  const [open, setOpen] = useState(false);
  const shared = job.share_token !== null;
  const toggle = (
    <Button
      look={shared ? "danger" : "primary"}
      icon={shared ? Link2Off : Link2}
      onClick={() => setShared(job.id, !shared).catch(toastFailure)}
    >
      {shared ? "Revoke the link" : "Create a link"}
    </Button>
  );
  return (
    <>
      <Button icon={Link2} onClick={() => setOpen(true)}>
        {shared ? "Shared" : "Share"}
      </Button>
      {open && (
        <Dialog title="Share this result" onClose={() => setOpen(false)} actions={toggle}>
          <p className="muted">
            Anyone who has the link and can reach this server sees this one result and its network,
            without signing in. They can change nothing.
          </p>
          {shared && <LinkBox link={`${location.origin}/shared/${job.share_token}`} />}
        </Dialog>
      )}
    </>
  );
}

function LinkBox({ link }: { link: string }) {
  const box = useRef<HTMLInputElement>(null);
  const [label, setLabel] = useState("Copy");
  async function copy() {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setLabel("Copied");
    } catch {
      setLabel("Press Ctrl+C"); // a page served without TLS has no clipboard
    }
  }
  return (
    <div className="row link-box">
      <input ref={box} readOnly aria-label="Read-only link" value={link} />
      <Button icon={Copy} onClick={copy}>
        {label}
      </Button>
    </div>
  );
}
