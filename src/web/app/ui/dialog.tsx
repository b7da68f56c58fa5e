import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { text } from '../text/index.ts';
import type { Parent } from './basics.tsx';
import { Form, type FormProps } from './form.tsx';

interface DialogProps extends Parent {
  title: string;
  onClose: () => void;
  isWide?: boolean;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, isWide, children }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog
      ?.querySelector<HTMLElement>(
        'input:not([hidden], [type=hidden], :disabled), select, textarea',
      )
      ?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      class={isWide ? 'wide' : undefined}
      aria-labelledby={id}
      onClose={(event) => {
        if (event.currentTarget.isConnected) onClose();
      }}
    >
      <div class="dialog-heading">
        <h2 id={id}>{title}</h2>
        <button type="button" class="icon" aria-label={text.close} onClick={onClose}>
          <X aria-hidden />
        </button>
      </div>
      <div class="stack">{children}</div>
    </dialog>
  );
}

interface FormDialogProps extends Omit<FormProps, 'submit'> {
  /** On the button that opens it. It also stands in for `title` and `submit`. */
  label: string;
  title?: string;
  submit?: string;
  isPrimary?: boolean;
  isWide?: boolean;
}

export function FormDialog({
  label,
  title = label,
  submit = label,
  isPrimary,
  isWide,
  ...form
}: FormDialogProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        type="button"
        class={isPrimary ? 'primary' : undefined}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close} isWide={isWide}>
          <Form
            {...form}
            submit={submit}
            onDone={() => {
              close();
              form.onDone?.();
            }}
            otherActions={
              <button type="button" onClick={close}>
                {text.cancel}
              </button>
            }
          />
        </Dialog>
      )}
    </>
  );
}

/** The words of a question before something that is hard to undo. */
export interface Question {
  label: string;
  /** Given the name of what it is about. */
  title: string | ((name: string) => string);
  consequence: string;
  done: string;
}

interface ConfirmProps extends Parent, Pick<FormProps, 'onSubmit' | 'onDone'> {
  words: Question;
  name?: string;
}

export function Confirm({ words, name = '', children, ...form }: ConfirmProps): VNode {
  return (
    <FormDialog
      {...form}
      label={words.label}
      title={typeof words.title === 'string' ? words.title : words.title(name)}
      done={words.done}
      isDangerous
    >
      <p>{words.consequence}</p>
      {children}
    </FormDialog>
  );
}
