import { Eye, EyeOff, Search } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { text } from '../text/index.ts';
import type { Parent } from './basics.tsx';
import { Fault } from './form.tsx';

interface Labelled {
  name: string;
  label: string;
  hint?: ComponentChildren;
  required?: boolean;
  disabled?: boolean;
}

interface Control {
  id: string;
  name: string;
  required?: boolean;
  disabled?: boolean;
  'aria-invalid'?: boolean;
  'aria-describedby'?: string;
}

function Frame({
  name,
  label,
  hint,
  required,
  disabled,
  control,
}: Labelled & { control: (attributes: Control) => VNode }): VNode {
  const id = useId();
  const fault = useContext(Fault);
  const isWrong = fault.field === name;
  useEffect(() => {
    if (isWrong) document.getElementById(id)?.focus();
  }, [isWrong]);
  const describedBy = [hint ? `${id}-hint` : '', isWrong ? fault.id : ''].join(' ').trim();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {control({
        id,
        name,
        required,
        disabled,
        'aria-invalid': isWrong || undefined,
        'aria-describedby': describedBy || undefined,
      })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
      {isWrong && fault.notice}
    </div>
  );
}

interface FieldProps extends Labelled {
  type?: 'text' | 'email' | 'url' | 'tel' | 'number' | 'date' | 'color' | 'file' | 'password';
  initial?: string | number | null;
  autocomplete?: string;
  inputMode?: 'numeric';
  min?: number;
  max?: number;
  maxLength?: number;
  accept?: string;
  /** Values to suggest. Others can be typed. */
  suggestions?: string[];
  focused?: boolean;
  onChange?: (value: string) => void;
}

function useFocus(focused: boolean | undefined): { current: HTMLInputElement | null } {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (focused) input.current?.focus();
  }, []);
  return input;
}

export function Field(props: FieldProps): VNode {
  const {
    type = 'text',
    initial,
    autocomplete = 'off',
    inputMode,
    min,
    max,
    maxLength,
    accept,
    suggestions,
  } = props;
  const input = useFocus(props.focused);
  // Browsers refuse addresses with letters outside ASCII in a field of the type email.
  const kind =
    type === 'email'
      ? { type: 'text', inputMode: 'email', autocapitalize: 'none', spellcheck: false }
      : { type, inputMode };
  return (
    <Frame
      {...props}
      control={(attributes) => (
        <>
          <input
            {...attributes}
            {...{ autocomplete, min, max, maxLength, accept }}
            {...(kind as { type: 'text' })}
            ref={input}
            dir={type === 'text' ? 'auto' : type === 'email' ? 'ltr' : undefined}
            list={suggestions && `${attributes.id}-list`}
            defaultValue={initial == null ? undefined : String(initial)}
            onInput={(event) => props.onChange?.(event.currentTarget.value)}
          />
          {suggestions && (
            <datalist id={`${attributes.id}-list`}>
              {suggestions.map((value) => (
                <option key={value} value={value} />
              ))}
            </datalist>
          )}
        </>
      )}
    />
  );
}

export function PasswordField(
  props: Labelled & { autocomplete: 'current-password' | 'new-password'; focused?: boolean },
): VNode {
  const [isShown, setShown] = useState(false);
  const input = useFocus(props.focused);
  return (
    <Frame
      required
      {...props}
      control={(attributes) => (
        <div class="with-button">
          <input
            {...attributes}
            {...({ type: isShown ? 'text' : 'password' } as { type: 'text' })}
            ref={input}
            autocomplete={props.autocomplete}
            autocapitalize="none"
            spellcheck={false}
          />
          <button
            type="button"
            class="icon"
            aria-label={text.reveal}
            aria-pressed={isShown}
            onClick={() => setShown(!isShown)}
          >
            {isShown ? <EyeOff aria-hidden /> : <Eye aria-hidden />}
          </button>
        </div>
      )}
    />
  );
}

/** Tells a password manager whose password this is. */
export function KnownAddress({ email }: { email: string }): VNode {
  return <input hidden readOnly name="username" autocomplete="username" value={email} />;
}

export function TextArea(props: Labelled & { initial?: string }): VNode {
  return (
    <Frame
      {...props}
      control={(attributes) => (
        <textarea {...attributes} rows={3} spellcheck={false} defaultValue={props.initial} />
      )}
    />
  );
}

interface SelectProps<Key extends string> extends Labelled {
  options: Record<Key, string>;
  initial?: NoInfer<Key> | null;
  onChange?: (value: Key) => void;
}

export function Select<Key extends string>(props: SelectProps<Key>): VNode {
  const { options, initial, onChange } = props;
  return (
    <Frame
      {...props}
      control={(attributes) => (
        <select {...attributes} onChange={(event) => onChange?.(event.currentTarget.value as Key)}>
          {Object.entries<string>(options).map(([value, label]) => (
            <option key={value} value={value} selected={value === initial}>
              {label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

interface TickProps extends Labelled {
  value?: string;
  initial?: boolean;
  onChange?: (isTicked: boolean) => void;
}

export function Tick({
  name,
  label,
  hint,
  value,
  initial,
  disabled,
  required,
  onChange,
}: TickProps): VNode {
  return (
    <label class="tick">
      <input
        type="checkbox"
        {...{ name, disabled, required }}
        value={value ?? 'on'}
        defaultChecked={initial}
        onChange={(event) => onChange?.(event.currentTarget.checked)}
      />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

export function Group({ label, children }: Parent & { label: string }): VNode {
  return (
    <fieldset class="group">
      <legend>{label}</legend>
      {children}
    </fieldset>
  );
}

const TYPING_PAUSE_MS = 250;

export function SearchBox({
  label,
  onSearch,
}: {
  label: string;
  onSearch: (words: string) => void;
}): VNode {
  const timer = useRef<number | undefined>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <div class="search">
      <Search aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={100}
        onKeyDown={(event) => {
          if (event.key === 'Enter') event.preventDefault();
        }}
        onInput={({ currentTarget: { value } }) => {
          clearTimeout(timer.current);
          timer.current = setTimeout(() => onSearch(value.trim()), TYPING_PAUSE_MS);
        }}
      />
    </div>
  );
}
