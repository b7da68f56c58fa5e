import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { browserMemory } from '../../memory.ts';
import { text } from '../../text/index.ts';
import type { Parent } from '../../ui/basics.tsx';
import { Select } from '../../ui/fields.tsx';

const words = text.guides;

type Vendor = keyof typeof words.vendors;

export const vendorIn = (value: unknown): Vendor | undefined =>
  (Object.keys(words.vendors) as Vendor[]).find((vendor) => vendor === value);

/** The service does not store whose SAML or SCIM it speaks to, so the browser remembers. */
export function rememberVendor(subject: string, vendor: string): void {
  browserMemory.write(`vendor:${subject}`, vendor);
}

/** The vendor that was chosen for `subject`, and the field that chooses. */
export function useVendor(subject: string): [Vendor | undefined, VNode] {
  const [vendor, setVendor] = useState(() => vendorIn(browserMemory.read(`vendor:${subject}`)));
  const field = (
    <div class="filters">
      <Select
        name="vendor"
        label={words.choose}
        options={{ '': words.other, ...words.vendors }}
        initial={vendor}
        onChange={(value) => {
          rememberVendor(subject, value);
          setVendor(vendorIn(value));
        }}
      />
    </div>
  );
  return [vendor, field];
}

function Marked({ step }: { step: string }): VNode {
  return (
    <li>
      {step.split(/(\*\*.*?\*\*|`.*?`)/).map((part, index) => {
        if (part.startsWith('**')) return <strong key={index}>{part.slice(2, -2)}</strong>;
        return part.startsWith('`') ? <code key={index}>{part.slice(1, -1)}</code> : part;
      })}
    </li>
  );
}

interface GuidedProps extends Parent {
  vendor: Vendor | undefined;
  pick: (steps: (typeof words.steps)[Vendor]) => string[];
}

/** Puts a vendor's steps beside the fields that they are about. */
export function Guided({ vendor, pick, children }: GuidedProps): VNode {
  return (
    <div class="guided">
      {vendor && (
        <div class="guide">
          <h3>{words.title(words.vendors[vendor])}</h3>
          <ol class="steps">
            {pick(words.steps[vendor]).map((step) => (
              <Marked key={step} step={step} />
            ))}
          </ol>
        </div>
      )}
      <div class="stack">{children}</div>
    </div>
  );
}

export function ScimGuide({ children }: Parent): VNode {
  const [vendor, field] = useVendor('scim');
  return (
    <>
      {field}
      <Guided vendor={vendor} pick={(steps) => steps.SCIM}>
        {children}
      </Guided>
    </>
  );
}
