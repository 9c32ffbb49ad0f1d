/**
 * Returns a function that puts the focus in one of a sign-in form's inputs. On a slow link the form
 * is typed in before the script arrives, and moving the focus then would put the rest of a password
 * into the name. So a focus that is in the form stays where it is until the form has been submitted.
 */
export function focuserOf(form: HTMLElement): (input: HTMLInputElement) => void {
  let isSubmitted = false;
  form.addEventListener("submit", () => {
    isSubmitted = true;
  });
  return (input) => {
    if (!isSubmitted && form.contains(document.activeElement)) return;
    input.focus();
    input.select();
  };
}
