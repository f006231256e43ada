import * as Dropdown from "@radix-ui/react-dropdown-menu";
import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }) {
  // A modal menu would add an inline style sheet, which the content policy forbids.
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{trigger}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align="end" sideOffset={6} collisionPadding={8}>
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  hint?: string;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, onSelect, children }: MenuItemProps) {
  return (
    <Dropdown.Item className="menu-item" onSelect={onSelect}>
      {Icon && <Icon />}
      <div>
        {children}
        {hint && <div className="hint">{hint}</div>}
      </div>
    </Dropdown.Item>
  );
}

export function MenuHeading({ children }: { children: ReactNode }) {
  return <Dropdown.Label className="menu-heading hint">{children}</Dropdown.Label>;
}
