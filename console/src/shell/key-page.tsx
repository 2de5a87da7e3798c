import { KeyRound } from "lucide";
import type { VNode } from "preact";
import { apiKey, setKey } from "../api/key";
import { Button, Icon } from "../ui/button";
import { Checkbox, Field, Form, textIn } from "../ui/form";
import { useTitle } from "../ui/hooks";
import { Alert } from "../ui/states";

export function KeyPage(): VNode {
  useTitle("API key");
  const enter = (values: FormData): void =>
    // `sortie key` prints it after `KEY=`.
    setKey(textIn(values, "key")?.replace(/^KEY=/, ""), { remember: values.has("remember") });
  return (
    <main class="key-page">
      <Form class="panel fields" onSubmit={enter}>
        <Icon of={KeyRound} />
        <h1>This server wants a key</h1>
        <p class="muted">
          Whoever runs it can make you one with <code>sortie key</code>.
        </p>
        {apiKey.value && <Alert>The server does not know that key.</Alert>}
        <Field label="API key">
          <input
            name="key"
            type="password"
            required
            pattern="\s*[!-~]+\s*"
            title="A key has no spaces or accents."
            ref={focusOnce}
          />
        </Field>
        <Checkbox name="remember">Remember it on this device</Checkbox>
        <Button look="primary">Continue</Button>
      </Form>
    </main>
  );
}

function focusOnce(input: HTMLInputElement | null): void {
  input?.focus();
}
