/** What a user has typed beside a network, such as the states to design for, kept in this browser. */

export type Attached = Record<string, unknown>;

export class Attachments {
  constructor(
    private readonly user: string,
    private readonly browser: Storage,
  ) {}

  keyOf(path: string): string {
    return `genecap:attached:${encodeURIComponent(this.user)}:${path}`;
  }

  read(path: string): Attached {
    try {
      return { ...JSON.parse(this.browser.getItem(this.keyOf(path)) ?? "{}") };
    } catch {
      return {};
    }
  }

  /** Throws where the browser's storage is full. */
  write(path: string, attached: Attached) {
    if (Object.keys(attached).length > 0)
      this.browser.setItem(this.keyOf(path), JSON.stringify(attached));
  }

  remove(path: string) {
    this.browser.removeItem(this.keyOf(path));
  }
}
