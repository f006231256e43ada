import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api } from "@/api/client";
import { Button } from "@/ui/Button";
import { Notice } from "@/ui/Notice";

export function SignIn() {
  const [token, setToken] = useState("");
  const signIn = useMutation({
    mutationFn: () => answer(api.POST("/api/v1/session", { body: { token } })),
    onSuccess: () => location.reload(),
    networkMode: "always",
  });
  return (
    <form
      className="card stack sign-in"
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate();
      }}
    >
      <title>Sign in · GeneCap</title>
      <h1>Sign in</h1>
      <p className="muted">This server keeps each person's networks and runs private.</p>
      <label className="stack">
        <strong>Access token</strong>
        <input
          type="password"
          autoComplete="current-password"
          required
          value={token}
          onChange={(event) => setToken(event.target.value)}
        />
      </label>
      {signIn.error && <Notice tone="danger">{signIn.error.message}</Notice>}
      <Button type="submit" look="primary" disabled={signIn.isPending}>
        Sign in
      </Button>
      <p className="hint">
        No token? Whoever runs this server makes one with <code>genecap token create NAME</code>.
      </p>
    </form>
  );
}
