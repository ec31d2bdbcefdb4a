(* A proof of each judgment, printed as a certificate. docs/rocq.md has the commands. *)
From Alphacert Require Import Prelude Certificate.

Definition x := V1.
Definition y := VO V1.
Definition a := VI V1.
Definition b := VO (VO V1).

Ltac side := first [apply differ | apply absent]; reflexivity.

(* A finished proof can be read only if it ends with Defined. *)
Lemma outer : ❬[x; y]; x❭ =vα ❬[a; b]; a❭.
Proof. apply ThereVA; [side | side | apply HereVA]. Defined.

Goal True. certificate outer. Abort.

(* The paper's shadowing example: λx. x (λx. y x) =α λa. a (λb. y b). *)
Lemma shadowing :
  Abs x (App (Var x) (Abs x (App (Var y) (Var x)))) =α Abs a (App (Var a) (Abs b (App (Var y) (Var b)))).
Proof. repeat (side || constructor). Defined.

Goal True. certificate shadowing. Abort.

(* certify prints the proof that a tactic makes, so Qed is fine. *)
Lemma substitution : App (Abs a (Var x)) (Var y) ⎡ x → Var b ⎤ ~ App (Abs a (Var b)) (Var y).
Proof. certify (repeat (side || constructor)). Qed.

Lemma convention : VC [x] (Abs y (App (Var x) (Var y))).
Proof. certify (repeat (side || constructor)). Qed.
