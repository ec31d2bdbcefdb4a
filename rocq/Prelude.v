(* The four judgments of Apinis and Ahman, "A simple formalization of alpha-equivalence",
   under the paper's constructor names. This file needs no library. *)

(* Names are binary numerals: any number of them, told apart by computation. *)
Inductive V : Set := V1 | VO (rest : V) | VI (rest : V).

Inductive slist : Set := snil | snoc (init : slist) (last : V).
Notation "[ ]" := snil (format "[ ]").
Notation "xs :< x" := (snoc xs x) (at level 58, left associativity).
Notation "[ x ; .. ; y ]" := (snoc .. (snoc snil x) .. y).

Inductive Lam : Set := Var (x : V) | App (f t : Lam) | Abs (x : V) (t : Lam).

Fixpoint eqvb (x y : V) : bool :=
  match x, y with
  | V1, V1 => true
  | VO a, VO b | VI a, VI b => eqvb a b
  | _, _ => false
  end.

Fixpoint In (x : V) (xs : slist) : Prop :=
  match xs with snil => False | snoc init y => y = x \/ In x init end.
Notation "x ∉ xs" := (~ In x xs) (at level 70).

Fixpoint append (xs ys : slist) : slist :=
  match ys with snil => xs | snoc init y => append xs init :< y end.

Fixpoint without (x : V) (xs : slist) : slist :=
  match xs with
  | snil => snil
  | snoc init y => if eqvb y x then without x init else without x init :< y
  end.

Fixpoint FV (t : Lam) : slist :=
  match t with
  | Var x => [x]
  | App f a => append (FV f) (FV a)
  | Abs x body => without x (FV body)
  end.

Inductive VarAlpha : slist -> slist -> V -> V -> Prop :=
  | GlobalVA {x} : VarAlpha [] [] x x
  | HereVA {xs ys x y} : VarAlpha (xs :< x) (ys :< y) x y
  | ThereVA {xs ys x y a b} :
      x <> a -> y <> b -> VarAlpha xs ys x y -> VarAlpha (xs :< a) (ys :< b) x y.

Inductive Alpha : slist -> slist -> Lam -> Lam -> Prop :=
  | VarA {xs ys x y} : VarAlpha xs ys x y -> Alpha xs ys (Var x) (Var y)
  | AppA {xs ys f g t u} : Alpha xs ys f g -> Alpha xs ys t u -> Alpha xs ys (App f t) (App g u)
  | AbsA {xs ys x y t u} : Alpha (xs :< x) (ys :< y) t u -> Alpha xs ys (Abs x t) (Abs y u).

Inductive Subst (x : V) (u : Lam) : Lam -> Lam -> Prop :=
  | SubstVarEq : Subst x u (Var x) u
  | SubstVarNeq y : y <> x -> Subst x u (Var y) (Var y)
  | SubstApp f f' t t' : Subst x u f f' -> Subst x u t t' -> Subst x u (App f t) (App f' t')
  | SubstAbsEq t : Subst x u (Abs x t) (Abs x t)
  | SubstAbsNF y t t' : y <> x -> y ∉ FV u -> Subst x u t t' -> Subst x u (Abs y t) (Abs y t').

Inductive VC (xs : slist) : Lam -> Prop :=
  | VCVar x : VC xs (Var x)
  | VCApp f t : VC xs f -> VC xs t -> VC xs (App f t)
  | VCAbs x t : x ∉ xs -> VC xs t -> VC xs (Abs x t).

Notation "❬ xs ; x ❭ =vα ❬ ys ; y ❭" := (VarAlpha xs ys x y) (at level 0).
Notation "❬ xs ; t ❭ =α ❬ ys ; u ❭" := (Alpha xs ys t u) (at level 0).
Notation "t =α u" := (Alpha [] [] t u) (at level 70).
Notation "t ⎡ x → u ⎤ ~ v" := (Subst x u t v) (at level 70, x at level 69).

(* A step's premises follow from its conclusion, so that is read first. *)
Arguments ThereVA {xs ys x y a b} & _ _ _.
Arguments VarA {xs ys x y} & _.
Arguments AppA {xs ys f g t u} & _ _.
Arguments AbsA {xs ys x y t u} & _.
Arguments SubstVarEq {x u}.
Arguments SubstVarNeq {x u y} & _.
Arguments SubstApp {x u f f' t t'} & _ _.
Arguments SubstAbsEq {x u t}.
Arguments SubstAbsNF {x u y t t'} & _ _ _.
Arguments VCVar {xs x}.
Arguments VCApp {xs f t} & _ _.
Arguments VCAbs {xs x t} & _ _.

(* Side conditions are computed: [differ eq_refl] and [absent eq_refl]. *)
Fixpoint in_list (x : V) (xs : slist) : bool :=
  match xs with snil => false | snoc init y => if eqvb y x then true else in_list x init end.

Lemma eqvb_refl x : eqvb x x = true.
Proof. induction x; simpl; trivial. Qed.

Lemma eqvb_eq x : forall y, eqvb x y = true -> x = y.
Proof. induction x; destruct y; simpl; intro H; try discriminate H; f_equal; auto. Qed.

Lemma differ {x y} : eqvb x y = false -> x <> y.
Proof. intros H E. rewrite E, eqvb_refl in H. discriminate H. Qed.
Arguments differ {x y} & _.

Lemma absent {x xs} : in_list x xs = false -> x ∉ xs.
Proof.
  induction xs as [|init IH y]; simpl; [tauto|].
  destruct (eqvb y x) eqn:E; [discriminate|]. pose proof (differ E). tauto.
Qed.
Arguments absent {x xs} & _.

(* A refutation inverts each rule along its path: Rule_n leads to premise n. *)
Local Ltac invert H := inversion H; subst; tauto.

Lemma ThereVA_0 {xs ys x y a b} (H : VarAlpha (xs :< a) (ys :< b) x y) : x <> a -> y <> b -> VarAlpha xs ys x y.
Proof. invert H. Qed.
Lemma VarA_0 {xs ys x y} (H : Alpha xs ys (Var x) (Var y)) : VarAlpha xs ys x y.
Proof. invert H. Qed.
Lemma AppA_0 {xs ys f g t u} (H : Alpha xs ys (App f t) (App g u)) : Alpha xs ys f g.
Proof. invert H. Qed.
Lemma AppA_1 {xs ys f g t u} (H : Alpha xs ys (App f t) (App g u)) : Alpha xs ys t u.
Proof. invert H. Qed.
Lemma AbsA_0 {xs ys x y t u} (H : Alpha xs ys (Abs x t) (Abs y u)) : Alpha (xs :< x) (ys :< y) t u.
Proof. invert H. Qed.
Lemma SubstApp_0 {x u f f' t t'} (H : Subst x u (App f t) (App f' t')) : Subst x u f f'.
Proof. invert H. Qed.
Lemma SubstApp_1 {x u f f' t t'} (H : Subst x u (App f t) (App f' t')) : Subst x u t t'.
Proof. invert H. Qed.
Lemma SubstAbsNF_0 {x u y t t'} (H : Subst x u (Abs y t) (Abs y t')) : y <> x -> y ∉ FV u -> Subst x u t t'.
Proof. invert H. Qed.
Lemma VCApp_0 {xs f t} (H : VC xs (App f t)) : VC xs f.
Proof. invert H. Qed.
Lemma VCApp_1 {xs f t} (H : VC xs (App f t)) : VC xs t.
Proof. invert H. Qed.
Lemma VCAbs_0 {xs x t} (H : VC xs (Abs x t)) : x ∉ xs -> VC xs t.
Proof. invert H. Qed.

(* At its end no rule applies, which is computed too. *)
Fixpoint same (t u : Lam) : bool :=
  match t, u with
  | Var x, Var y => eqvb x y
  | App f a, App g b => andb (same f g) (same a b)
  | Abs x a, Abs y b => andb (eqvb x y) (same a b)
  | _, _ => false
  end.

Lemma same_refl t : same t t = true.
Proof. induction t; simpl; rewrite ?eqvb_refl, ?IHt, ?IHt1, ?IHt2; trivial. Qed.

Lemma eqvb_neq {x y} : x <> y -> eqvb x y = false.
Proof. intro H. destruct (eqvb x y) eqn:E; trivial. destruct (H (eqvb_eq _ _ E)). Qed.

Lemma in_list_out {x xs} : x ∉ xs -> in_list x xs = false.
Proof. induction xs as [|init IH y]; simpl; intro H; trivial. rewrite eqvb_neq; tauto. Qed.

Local Ltac no_rule H :=
  destruct H;
  repeat match goal with
  | _ => progress (simpl; rewrite ?eqvb_refl, ?same_refl)
  | N : _ <> _ |- _ => rewrite (eqvb_neq N)
  | N : _ ∉ _ |- _ => rewrite (in_list_out N)
  end;
  discriminate.

Lemma VarAlpha_stuck {xs ys x y} (H : VarAlpha xs ys x y) :
  match xs, ys with
  | snil, snil => eqvb x y
  | snoc _ a, snoc _ b => if eqvb x a then eqvb y b else negb (eqvb y b)
  | _, _ => false
  end = false -> False.
Proof. no_rule H. Qed.

Lemma Alpha_stuck {xs ys t u} (H : Alpha xs ys t u) :
  match t, u with
  | Var _, Var _ | App _ _, App _ _ | Abs _ _, Abs _ _ => true
  | _, _ => false
  end = false -> False.
Proof. no_rule H. Qed.

Lemma Subst_stuck {x u t v} (H : Subst x u t v) :
  match t, v with
  | Var y, _ => same v (if eqvb y x then u else t)
  | App _ _, App _ _ => true
  | Abs y _, Abs z _ => if eqvb y x then same v t else andb (eqvb y z) (negb (in_list y (FV u)))
  | _, _ => false
  end = false -> False.
Proof. no_rule H. Qed.

Lemma VC_stuck {xs t} (H : VC xs t) :
  match t with Abs x _ => negb (in_list x xs) | _ => true end = false -> False.
Proof. no_rule H. Qed.
