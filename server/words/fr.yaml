# Octet's own words in French. The translation is model-made, and no native speaker has read it.

# Why a value is refused, and hints on what to type.
not-luhn: doit avoir au moins deux chiffres
not-gtin: doit avoir 8, 12, 13, 14 ou 18 chiffres
not-mod11: doit avoir au moins deux chiffres, dont le dernier peut être X
wrong-check-digit: le chiffre de contrôle ne correspond pas ; un chiffre est faux
missing-code-in-list: un code de valeur manquante se met seul, hors de toute liste
invalid-secret: valeur de type {type} non valide
too-long: trop long ; le champ est limité à {count}
above-max: doit être au plus {max}
below-min: doit être au moins {min}
out-of-range: doit être au moins {min} et au plus {max}
codes-or-label: "{text} est ambigu : codes ou libellé ; ne donnez que des codes, avec des virgules"
list-too-long: la liste a bien plus d'éléments qu'il n'y a de choix
one-or-several: "{text} est ambigu : un choix ou plusieurs ; donnez leurs codes"
part-of-a-word: "{text} n'est pas un des choix : ce n'est qu'une partie d'un mot ou d'un nombre dans {choices}"
ambiguous-choice: "{text} est ambigu : {choices}"
some-and-more: "{some} et {more} de plus"
not-a-choice: "{text} n'est pas un des choix"
comma-for-point: "{text} a une virgule : ici, le séparateur décimal est le point"
point-for-comma: "{text} a un point : ici, le séparateur décimal est la virgule"
not-a-number: "{text} n'est pas un nombre"
no-suffix: "{text} n'est pas un nombre : ce champ ne prend ni unité ni suffixe"
hint-decimal-comma: Virgule décimale.
hint-suffixes: "Suffixes : T G MEG (méga) K M (milli) U N P."
too-long-for-pattern:
  one: trop long pour un si grand motif, qui peut contrôler {count} caractère
  other: trop long pour un si grand motif, qui peut contrôler {count} caractères
pattern-mismatch: doit suivre le motif {pattern}
not-yes-or-no: "{text} n'est ni oui ni non"
hint-boolean: O ou N.
hint-choice-by-code: "Tapez le code : ici, un libellé peut être le code d'un autre choix."
hint-choice: Un code, ou une partie d'un libellé.
not-a-terminal: "{text} n'est pas un numéro de terminal, de 0 à 7"
hint-control: Un numéro de terminal passe la main. Entrée seule la garde.
hint-date: "{form}, ou avec le nom du mois."
not-a-date: "{text} n'est pas une date : tapez {form}"
year-first: "{text} n'est pas une date : l'année vient en premier, comme dans AAAA-MM-JJ"
year-of-four-digits: "{text} n'est pas une date : il faut quatre chiffres pour l'année"
no-year-zero: "{text} n'est pas une date : il n'y a pas d'année 0"
no-such-month: "{text} n'est pas une date : il n'y a pas de mois {month} ; tapez {form}"
no-such-day: "{text} n'est pas une date : {month} {year} va du 1 au {last}"
not-a-datetime: "{text} n'est pas une date avec heure : tapez {form} HH:MM"
exponent-for-digits: "{text} a un exposant à la place de chiffres : tapez tous les chiffres"
too-many-places:
  one: "{text} a plus de {count} décimale"
  other: "{text} a plus de {count} décimales"
takes-no-value: c'est un texte à lire, qui ne prend pas de valeur
not-a-whole-number: "{text} n'est pas un nombre entier"
integer-too-large: trop grand pour rester exact ; les codes longs vont dans un champ de texte
separator-in-choice: une valeur contenant , ou ; ne peut pas faire partie d'un choix multiple
hint-multi: Codes ou parties de libellés, séparés par des virgules ; "{none}" pour aucun.
not-octal: "{text} n'est pas en octal : les chiffres vont de 0 à 7"
hint-octal: "Octal : chiffres de 0 à 7."
too-large: "{text} est trop grand"
too-small: "{text} est trop petit pour se distinguer de 0"
too-many-rows: trop de lignes ; une fiche en admet {count}
not-a-row-count: "{text} n'est pas un nombre de lignes"
only-one-line: ce champ ne prend qu'une ligne
control-character: contient le caractère de contrôle U+{code}
hint-time: HH:MM, par exemple 14:30, 1430 ou 2:30 pm.
not-a-time: "{text} n'est pas une heure : tapez HH:MM ou HH:MM:SS"
hours-to-12: "{text} n'est pas une heure : avec am ou pm, les heures vont de 1 à 12"
hours-to-23: "{text} n'est pas une heure : les heures vont de 0 à 23"
minutes-to-59: "{text} n'est pas une heure : minutes et secondes vont jusqu'à 59"
formula-over-limit: sa formule dépasse la limite de calcul ; simplifiez-la
screen-over-limit: les formules et motifs de l'écran dépassent la limite de calcul, et {field} en prend le plus
bad-row-count: son compte vaut {result}, ce qui n'est pas un nombre de lignes
too-many-wide-rows: trop de lignes ; une fiche en admet {count}, et une ligne compte une fois par tranche de {fields} champs
not-a-choice-here: "{text} n'est pas un des choix ici"
not-accepted: la valeur n'a pas été validée
required: une valeur est requise
check-fails: le contrôle {check} échoue
wrong-row-count:
  one: a {count} ligne, et devrait en avoir {wanted}
  other: a {count} lignes, et devrait en avoir {wanted}
too-few-rows:
  one: demande au moins {count} ligne
  other: demande au moins {count} lignes
rows-over-max:
  one: admet au plus {count} ligne
  other: admet au plus {count} lignes
used-in-row: figure déjà à la ligne {row}
lookup-without-unique: "{screen} n'a pas de champ unique pour la recherche"
lookup-without-key: "{screen} n'a pas de champ {field} par lequel chercher"
lookup-without-field: "{screen} n'a pas de champ {field} à consulter"
lookup-of-secret: le champ {field} est secret dans {screen}, et ne peut pas être consulté
lookup-without-screen: il n'y a pas d'écran {screen} où chercher
search-too-long: trop de fiches dans {screen} pour tout parcourir ; tapez le code
secret-code: ce code
lookup-not-found: "{code} n'est pas dans {screen}"
lookup-ambiguous: "{code} est ambigu : il figure dans les fiches {first} et {second} de {screen}"
shown-yes: Oui
shown-no: Non
typed-yes: o oui
typed-no: n non
date-fillers: er le
date-form-ymd: AAAA-MM-JJ
date-form-dmy: JJ/MM/AAAA
date-form-mdy: MM/JJ/AAAA
hint-datetime: "{form} HH:MM."
differs-in-english: "{text} a un sens dans votre langue et un autre en anglais"
january: janvier
february: février
march: mars
april: avril
may: mai
june: juin
july: juillet
august: août
september: septembre
october: octobre
november: novembre
december: décembre
lookup-not-here: "{code} n'est pas parmi les fiches de {screen} qui conviennent ici"
lookup-without-code: la fiche {id} de {screen} n'a pas de {field} à enregistrer
source-without-screen: il n'y a pas d'écran {screen} à lire
source-faulty: "impossible de lire {screen} : {cause}"
total-too-costly: "son total parcourrait plus de {most} fiches de {screen} : restreignez-le avec == après where"
total-unavailable: "calcul impossible pour le moment : {cause}"
total-changed: vaut maintenant {now}, au lieu de {was}. Pas encore enregistré

# Why a GS1 scan is refused or questioned.
gs1-digits:
  one: "{count} chiffre"
  other: "{count} chiffres"
gs1-characters:
  one: "{count} caractère"
  other: "{count} caractères"
gs1-no-identifier: "{text} n'est pas un identifiant GS1"
gs1-unknown-identifier: ({id}) n'est pas un identifiant GS1
gs1-empty: ({id}) est vide
gs1-wrong-length: ({id}) demande {wanted}, pas {length}
gs1-too-long: ({id}) dépasse {length}
gs1-too-short: ({id}) a moins de {length}
gs1-odd-length: ({id}) ne peut pas avoir {length}
gs1-bad-character: ({id}) ne peut pas contenir {character}
gs1-wrong-check-digit: ({id}) a un chiffre de contrôle faux
gs1-wrong-check-pair: ({id}) a des caractères de contrôle faux
gs1-backwards-period: ({id}) finit avant de commencer
gs1-no-year-zero: ({id}) n'admet pas l'année 0
gs1-no-such-month: ({id}) n'admet pas le mois {month}
gs1-no-such-day: ({id}) n'admet pas le jour {day} en {year}-{month}
gs1-no-such-time: ({id}) n'admet pas l'heure {time}
gs1-link-without-key: le lien n'a pas de clé GS1 avec sa valeur
gs1-link-bad-part: une partie du lien n'est pas un identifiant
gs1-link-bad-escape: ({id}) a un code % incorrect
gs1-hidden-identifier: ({id}) cache peut-être ({hidden}) ; aucun séparateur reçu
scan-empty: le scan est vide
gs1-two-values: ({id}) a deux valeurs différentes
not-gs1: le code-barres n'est pas GS1 ({prefix})
separator-after-gtin: un séparateur suit un simple GTIN
gs1-long-without-separator: ({id}) est trop long ; aucun séparateur reçu
gs1-wrong-gtin-length: (01) demande {length} chiffres après {prefix}
gs1-missing-code: ({id}) serait lu comme un code de valeur manquante
gs1-not-a-choice: ({id}) n'est aucun des choix
gs1-two-dates: ({id}) a deux dates
gs1-unwanted-time: ({id}) a aussi une heure
gs1-without-time: ({id}) n'a pas d'heure
maybe-lost-separator: il manque peut-être un séparateur
maybe-faulty-barcode: c'est peut-être un code-barres défectueux
maybe-barcode: c'est peut-être un code-barres
which-reading: Quelle lecture ?
no-reading: "Aucune : retour"
reading-prompt: "Numéro, Entrée :"
reading-number: Tapez un numéro de 1 à {last}.
reading-not-taken: Saisie non prise. Tapez un numéro de 1 à {last}.
gs1-invalid-secret: non valide comme GS1 ({id})
gs1-invalid: GS1 {cause}
stray-barcode: cela ressemble à un code-barres pour {label}
scan-for-other-row: "{label} diffère entre le scan et cette ligne"
scan-for-other-form: "{label} diffère entre le scan et ce formulaire"
scan-has-nothing: le scan n'a rien de ce qui est demandé ici
finish-row-first: Terminez cette ligne avant le prochain scan.

# Forms, menus and pages of text.
paste-of-lines: "le texte collé a plusieurs lignes : rien n'a été pris"
paste-of-controls: "le texte collé a une tabulation ou un autre caractère de contrôle : rien n'a été pris"
no-row-to-repeat: aucune ligne précédente n'a de valeur à répéter
no-record-to-repeat: aucune fiche précédente n'a de valeur à répéter
is-computed: ce champ est calculé ; corrigez un champ précédent
is-read-only: ce champ est en lecture seule
far-too-long: beaucoup trop long
either: "{first} ou {second}"
not-a-number-or-name: "{text} n'est ni un numéro ni un nom de cette liste."
not-a-listed-number: "{text} n'est pas un numéro de cette liste."
no-such-number: Il n'y a pas de numéro {number} dans cette liste.
name-incomplete: Tapez le nom entier, par exemple {names}.
form-is-blank: "Le formulaire est vide : rien à enregistrer."
page-done: finie
page-begun: entamée
page-faulty: erronée
page-skipped: sautée
index-prompt: "Numéro, ou partie de libellé :"
no-index: "Seuls ces champs sont demandés : il n'y a pas d'index."
index-title: "{title} : pages"
index-finish: Tout contrôler et finir
index-field: p.{page} {label}
index-some-fields: "{shown} sur {all} champs avec {text}"
index-fields: Champs avec {text}
index-no-match: Aucun champ demandé ne contient {text}.
page-is-skipped: La page {page} est sautée.
key-has-no-use: La touche {key} ne sert pas ici.
nothing-deleted: "Rien n'est supprimé : seul O le fait."
form-kept: "Le formulaire est gardé : seul O l'abandonne."
key-enter: Entrée
key-tab: Tab
key-shift-tab: Maj-Tab
key-escape: Échap
key-backspace: Retour arrière
key-delete: Suppr
key-insert: Inser
key-up: Haut
key-down: Bas
key-left: Gauche
key-right: Droite
key-home: Début
key-end: Fin
key-page-up: PgPréc
key-page-down: PgSuiv
review-prompt: "0 ou Entrée pour valider, ou numéro du champ à corriger :"
review-prompt-brief: "0 OK, ou champ:"
not-a-field-number: "{text} n'est pas un numéro de champ."
no-such-field-number: Il n'y a pas de champ {number} sur cette page.
no-such-row: Le champ {number} n'a pas de ligne {row}.
field-not-typable: Le champ {number}, {label}, ne peut pas être saisi maintenant.
key-for-rows: Cette touche sert aux champs en lignes.
rows-are-fixed: Impossible d'insérer ou de supprimer des lignes ici.
no-room-for-row: il n'y a plus de place pour une ligne
matches-one: "{text} correspond à une fiche ; Entrée la prend"
matches-several: "{text} correspond à ces fiches ; choisissez, ou précisez"
no-name-matches: "{cause} ; aucun nom ne correspond à {text}"
no-record-matches: aucune fiche ne correspond
typed-in-other-language: "{text} a été tapé en {language}, et n'y désigne pas un choix unique ; retapez-le"
about-field: "{label} : {reason}"
warning: Attention. {warning} Entrée confirme, ou tapez une autre valeur.
input-dropped: Le reste de cette saisie a été ignoré.
confirm-discard: Abandonner ce formulaire ? (o/n)
confirm-delete-subjects:
  one: Supprimer la ligne pour {subjects} ? (o/n)
  other: Supprimer les lignes pour {subjects} ? (o/n)
confirm-delete-row: Supprimer la ligne {row} de {label} ? (o/n)
confirm-delete-rows: Supprimer les lignes {first} à {last} de {label} ? (o/n)
hint-or-codes: Ou {codes}.
hint-codes: "Sans réponse : {codes}."
hint-lookup: Un code, ou une partie d'un nom.
hint-end-rows-brief: "Vide : fin de liste"
hint-end-rows: Entrée seule termine les lignes.
hint-correct-or-add-row: "{number}.1 corrige la première ligne, et {number} en ajoute une."
hint-correct-row: "{number}.1 corrige la première ligne."
space-ticks: Espace cocher
space-picks: Espace choisir
hint-pages-not-done:
  one: Ceci termine le formulaire, avec {count} page non finie.
  other: Ceci termine le formulaire, avec {count} pages non finies.
keys-pick: "{key} choisir"
keys-next: "{key} suite"
keys-list: "{key} liste"
keys-new-line: "{key} à la ligne"
keys-delete-row: "{key} suppr. ligne"
keys-back: "{key} retour"
keys-review: "{key} relire"
keys-pages: "{key} pages"
keys-help: "{key} aide"
choices-and-more: "{some}, et {more} de plus"
choices-shown: "{first}-{last} sur {all}"
title-with-page: "{title} (page {page} sur {pages})"
row-count:
  one: "{count} ligne"
  other: "{count} lignes"
row-of-rows: Ligne {row} sur {rows}
menu-prompt: "Tapez un numéro et Entrée :"
hint-menu-name: Un nom, comme {name}, peut remplacer son numéro.
and-more: et {more} de plus
more-below: suite
page-down-for-more: "PgSuiv : suite"
page-down-turns: PgSuiv tourne la page
you-can: "Vous pouvez :"
lines-shown: lignes {first} à {last} sur {all}
offers-prompt-brief: "1-{last}, PgSuiv :"
paste-not-a-line: Le texte collé n'est pas une simple ligne.
line-too-long: La ligne est trop longue.
go-to-page: Aller à une page
any-key-goes-back: "Flèches : défiler. Autre touche : retour."
next-page: Page suivante
previous-page: Page précédente
go-back: Retour
sentence: "{words}."
show-offer: "{cause} {key} la montre."
comes-from: "{cause} ; la valeur vient de {fields}"

# Saving, finding, correcting, verifying and parking records.
parked: Mis en attente
form-discarded: Formulaire abandonné
saved: Fiche {id} enregistrée
not-parked: "Non mis en attente : {cause}"
park-note: "Note :"
verify-not-parkable: "Une vérification ne se met pas en attente : une fiche se ressaisit en une fois."
dialog-not-parkable: "Mise en attente impossible : ce n'est pas le formulaire d'une fiche."
part-not-parkable: "Mise en attente impossible : le programme demande une partie du formulaire."
nothing-to-park: "Rien n'est saisi : rien à mettre en attente."
park-title: Mettre en attente
park-keys: "Entrée : en attente. Ctrl-C : retour."
draft-restored: Brouillon rétabli
taken-up-with-note: "Repris : {note}"
taken-up: Repris
used-in-record: figure déjà dans la fiche {id}
lookup-unavailable: recherche impossible pour l'instant. {cause}
not-own-record: Seul un superviseur peut modifier la fiche d'un autre.
own-record: "{operator} a saisi cette fiche : un autre opérateur doit la vérifier"
record-changed: "La fiche {id} a changé : elle est à la révision {revision}, et non {expected}."
record-is-void: La fiche {id} est annulée.
record-not-void: La fiche {id} n'est pas annulée.
not-own-to-take-up: Seul un superviseur peut reprendre le formulaire en attente d'un autre.
not-own-to-discard: Seul un superviseur peut abandonner le formulaire en attente d'un autre.
designing-forbidden: Seul un superviseur peut concevoir des écrans.
no-such-record: Il n'y a pas de fiche {id}.
saved-already: "Ce formulaire est déjà enregistré : c'est la fiche {id}."
no-longer-parked: Ce formulaire n'est plus en attente.
taken-up-elsewhere: Ce formulaire a été repris dans la salle {room}.
since-taken-up: Ce formulaire a depuis été repris dans la salle {room}.
too-many-parked: "{operator} a {most} formulaires en attente : terminez-en ou abandonnez-en un d'abord."
too-many-parked-in-all: "Il y a {most} formulaires en attente : terminez-en ou abandonnez-en un d'abord."
loss-field-gone: le champ n'existe plus
loss-type-changed: son type était {from}, et c'est maintenant {to}
loss-now-a-code: c'est maintenant un code de valeur manquante
loss-other-value: se lirait comme une autre valeur
loss-code-gone: son code de valeur manquante n'existe plus
loss-code-relabelled: son code de valeur manquante a un autre libellé
loss-other-list: ses choix viennent d'ailleurs
loss-choice-gone: son choix n'existe plus
loss-choice-relabelled: son choix a un autre libellé
loss-skipped: le champ est maintenant sauté
loss-recomputed: le champ est recalculé
loss-computed: le champ est maintenant calculé
loss-refused: la valeur n'est plus admise
loss-respelled: sa liste l'écrit autrement
loss-blank: le champ est maintenant vide
no: Non
screen-label: Écran
not-saved: "Non enregistré : {cause}"
menu-screens: Saisir des fiches
menu-tools: Outils
menu-title: "Octet : salle {room}"
menu-find: Chercher et corriger des fiches
menu-verify: Vérifier
operator-report: Rapport par opérateur
menu-designer: Écrans
menu-circuit: "Exemple : circuit RLC série"
menu-isotopes: "Exemple : mesure de rapports isotopiques"
parked-forms: Formulaires en attente
take-up: Le reprendre
discard: L'abandonner
details: Détails
none-parked: "Rien en attente : retour"
parked-correction: "{screen}, correction de la fiche {id}"
parked-form: Formulaire en attente
confirm-discard-parked: Abandonner ce formulaire en attente ?
yes-discard: Oui, l'abandonner
hint-older: "{number} : fiches plus anciennes"
hint-newer: "{number} : fiches plus récentes"
older-records: Fiches plus anciennes
newer-records: Fiches plus récentes
find-title: Chercher une fiche
find-number: Numéro de fiche
find-number-help: "Ou Entrée seule, pour chercher. Ctrl-C : retour."
find-field: Champ
find-field-help: Son id ou son libellé, ou vide pour tout champ.
find-value: Valeur
find-no-record: il n'y a pas de fiche {id}
find-no-screen: cet écran n'existe pas
find-misspelt-field: "{screen} n'a pas ce champ ; vouliez-vous dire {field} ?"
find-no-field: "{screen} n'a pas ce champ"
find-which-field: "précisez lequel : {fields}"
find-field-in-rows: "nommez un champ de ses lignes : {fields}"
matches-shown: Résultats {first} à {last}
latest-records: Les {most} dernières fiches
record-count:
  one: "{count} fiche"
  other: "{count} fiches"
about-record: Fiche {id}, saisie par {operator} le {day} à {time} UTC
about-void-record: Fiche {id}, saisie par {operator} le {day} à {time} UTC, annulée
about-verified-record: Fiche {id}, saisie par {operator} le {day} à {time} UTC, vérifiée par {verifier}
listed-record: "Fiche {id} :"
listed-void-record: "Fiche {id} (annulée) :"
row-of-group: "{group} ligne {row}"
from-version: de la version {version}
retired-from-version: valeur retirée de la version {version}
noted-value: "{label} : {value} ({note})"
hidden: (masqué)
secret: (secret)
was-saved: enregistrée par {operator} le {day} à {time} UTC
was-corrected: corrigée par {operator} le {day} à {time} UTC
was-verified: vérifiée par {operator} le {day} à {time} UTC
was-voided: annulée par {operator} le {day} à {time} UTC
was-restored: rétablie par {operator} le {day} à {time} UTC
brought-up: Passée de la version {from} à la {to}
row-number: ligne {row}
row-removed: "{row} supprimée"
row-added: "{row} ajoutée"
blank: (vide)
field-count:
  one: "{count} champ"
  other: "{count} champs"
no-change: aucun changement
fields-changed:
  one: "{count} champ modifié"
  other: "{count} champs modifiés"
rows-changed:
  one: "{count} ligne modifiée"
  other: "{count} lignes modifiées"
fields-and-rows-changed: "{fields} et {rows} modifiés"
now-record: Fiche {id} à présent. {news}
rows-in-doubt: "La fiche {id} n'est pas vérifiée : corrigez d'abord les lignes de {label}"
verified: "Fiche {id} vérifiée : {outcome}"
confirm-try-again: Enregistrement impossible. Réessayer ?
yes: Oui
not-verified: La fiche {id} n'est pas vérifiée
key-again: "{cause} ; ressaisissez"
scan-again: "{cause}, dans {label} ; scannez à nouveau"
matches-neither: ne correspond à aucune des deux saisies
row-mismatch: le nombre de lignes diffère
mismatch: diffère de la première saisie
verify-title: "Vérifier : ressaisir les fiches à l'aveugle"
verify-every: Une fiche sur N
verify-every-help: 1 les vérifie toutes.
no-more-due: "{news}. Plus rien à vérifier"
none-due: Aucune fiche d'un autre opérateur à vérifier
restored: Fiche {id} rétablie
voided: Fiche {id} annulée
correct: La corriger
void: Annuler la fiche
restore: La rétablir
history: Historique
back-to-list: Retour à la liste
retired-values: Valeurs retirées
upgrade: La passer à la version {version}
record-title: Fiche {id}
history-title: Historique de la fiche {id}
how-to-finish: "{title}. Ctrl-F liste les pages, et termine."
go-on: Continuer
unchanged: Fiche {id} inchangée
retiring: "Enregistrer retire ces valeurs. Elles restent avec la fiche, et dans ses exports :"
back-to-form: Retour au formulaire
retire:
  one: Retirer {count} valeur
  other: Retirer {count} valeurs
saved-upgrade: Fiche {id} enregistrée, révision {revision}, en version {version}
saved-revision: Fiche {id} enregistrée, révision {revision}
upgrade-title: Fiche {id}, vers la version {version}
on-page: page {page}
is-required: obligatoire
values-in-doubt: "Ces valeurs ne sont pas reprises telles quelles :"
none-in-doubt: Toutes les valeurs sont reprises.
new-fields: "Ces champs sont nouveaux :"
reason-title: Donnez un motif, ou Ctrl-C pour revenir
reason: Motif
last-save: "Votre dernier enregistrement : fiche {id}, à {time}"
last-save-before-this: "Ce formulaire n'est pas enregistré. Votre dernier enregistrement : fiche {id}, à {time}"
same-identity: figure déjà dans la fiche {id}, avec la même valeur pour {fields}
parked-out-of-date: La fiche {id} a changé depuis. Vous verrez en quoi avant d'enregistrer
has-changed: La fiche {id} a changé
typing-dropped: saisi ici, et non conservé
typing-kept: Vos modifications sont conservées, mais pas encore enregistrées.
other-typing-kept: Vos autres modifications sont conservées, mais pas encore enregistrées.
review-again: "La fiche {id} n'est pas encore enregistrée : relisez-la"
voided-meanwhile: La fiche {id} a été annulée. Mettez ce formulaire en attente jusqu'à son rétablissement, ou abandonnez-le.
identity-is-fixed: cette valeur identifie la fiche, la vérification ne peut donc pas la changer
yes-blank: Oui, vider
yes-fewer-rows: Oui, les retirer
other-paper: Non, laisser la fiche telle quelle
same-paper: Oui, le même papier
confirm-key-again: Ces valeurs sont refusées. Les saisir de nouveau ?
changed-too-much: "La fiche {id} n'est pas vérifiée : son identité ou sa version a changé"
changed-meanwhile: "La fiche {id} vient de changer : {fields}"
verified-already: La fiche {id} est déjà vérifiée, par {verifier}
being-verified: "{operator} vérifie la fiche {id}, dans la salle {room}"
skipped-record: La fiche {id} est passée. Recommencez pour la suivante
key-identity: Saisissez le papier suivant, ou Entrée pour lister les non vérifiées
shared-identity: "Les fiches {id} et {rival} ont cette même identité : il faut en corriger ou en annuler une"
first-listed: Les {count} premières sont listées
unverified-count:
  one: "{count} fiche n'est pas vérifiée"
  other: "{count} fiches ne sont pas vérifiées"
find-value-help: "Partie d'une valeur ; ou pour un champ 5, >5, !=5 ou ~partie. Vide : les dernières."
add-condition: Ajouter une condition
hint-condition: "+ : ajouter une condition"
find-needs-field: une seule condition peut porter sur tous les champs
find-secret: un secret ne se cherche que par sa valeur entière, une fois par recherche
needs-a-value: cette comparaison demande une valeur
no-such-identity: aucune fiche n'a {identity}
confirm-blank: Vraiment vide ? {label} avait une valeur
confirm-fewer-rows: Plus de lignes ? La fiche en a d'autres
confirm-same-paper: Même papier ? La plupart des valeurs diffèrent de la fiche {id}
totals-changed: D'autres fiches ont changé ce que le formulaire affiche.
view-title: "{title} ({count})"
view-searched: "{title} : {search} ({count})"
view-prompt: "N° ou texte :"
view-loading: La vue est en cours de calcul...
view-outdated: Les lignes sont peut-être périmées. {cause}
no-line-matches: Aucune ligne ne contient {text}
line-mark: "[prise : {operator}]"
line-taken: Prise par {operator}
line-gone: Cette ligne n'est plus là
line-taken-meanwhile: "{operator} a pris cette ligne entre-temps. Entrée enregistre quand même"
no-such-view: Il n'y a pas de vue {view}.
view-faulty: "La vue {view} ne peut pas être calculée : {cause}"
view-line-faulty: "La vue {view} ne peut pas être calculée à sa ligne {line} : {cause}"
view-too-long: La vue {view} a plus de {most} lignes. Groupez-les, ou ajoutez à son where une condition sur les champs de son écran.
menu-views: Vues
menu-programs: Programmes
menu-others: Autres écrans
program-not-loaded: "{name} (non chargé)"
record-is-locked: La fiche {id} est verrouillée.
record-not-locked: La fiche {id} n'est pas verrouillée.
screen-is-locked: L'écran {screen} est verrouillé, et n'accepte plus de fiches.
has-open-query: La fiche {id} a une question qui n'est pas close.
record-erased: La fiche {id} a été effacée.
query-changed: La question {id} vient de changer.
used-unseen: figure déjà dans une autre fiche
same-identity-unseen: figure déjà dans une autre fiche, avec la même valeur pour {fields}
may-not-add: Les règles d'accès de {screen} ne vous permettent pas d'ajouter cette fiche.
may-add-none: Les règles d'accès de {screen} ne vous permettent pas d'ajouter des fiches.
may-not-change: Les règles d'accès ne vous permettent pas de modifier la fiche {id}.
may-not-change-so: Les règles d'accès ne vous permettent pas de donner ces valeurs à la fiche {id}.
needs-lead: Seul un responsable ou un superviseur peut faire cela.
no-such-query: Il n'y a pas de question {id}.
query-is-closed: La question {id} est close.
query-is-open: La question {id} est déjà ouverte.
erased-by: "La fiche {id} a été effacée par {operator} le {day} à {time} UTC : {reason}"
was-locked: verrouillée par {operator} le {day} à {time} UTC
was-unlocked: déverrouillée par {operator} le {day} à {time} UTC
was-erased: effacée par {operator} le {day} à {time} UTC
about-locked-record: "{record}, verrouillée"
lock: Verrouiller
unlock: Déverrouiller
locked: Fiche {id} verrouillée
unlocked: Fiche {id} déverrouillée
queries: Questions
menu-queries: Questions ({count} en attente)
record-queries: Questions ({count})
no-queries: Aucune question n'est ouverte.
raise-query: Poser une question
which-value: Quelle valeur ?
query-title: "Question {id} : {state}"
query-open: ouverte
query-answered: répondue
query-closed: close
note-raised: "{operator} a demandé le {day} :"
note-answered: "{operator} a répondu le {day} :"
note-closed: "{operator} l'a close le {day} :"
note-reopened: "{operator} l'a rouverte le {day} :"
row-is-gone: sa ligne a été supprimée
answer-query: Répondre
correct-value: Corriger la valeur
close-query: Clore la question
reopen-query: Redemander
show-record: Voir la fiche
note-title: Écrivez une note, ou Ctrl-C pour revenir
note-question: Question
note-answer: Réponse
note-remark: Remarque
queries-waiting:
  one: "{count} question attend : tapez queries"
  other: "{count} questions attendent : tapez queries"
query-line: "#{id} {value}, {state} : {text}"

# The status line, the help, and the commands that follow Ctrl-O.
help-enter: contrôler et continuer ; valider
help-next: contrôler, puis champ suivant
help-previous: champ précédent
help-down: champ, ligne ou choix suivant
help-up: champ, ligne ou choix précédent
help-move: se déplacer dans le champ
help-erase: effacer un caractère
help-clear: vider le champ
help-new-line: nouvelle ligne (note ou tableau)
help-insert-row: insérer une ligne
help-delete-row: supprimer la ligne
help-scroll: défiler, ou reculer d'une page
help-transmit: contrôler la page et la relire
help-go-to: aller à une page ou à un champ
help-repeat: répéter la valeur de la fiche d'avant
help-park: mettre le formulaire en attente
help-discard: abandonner, revenir ou quitter
help-printer: "imprimante : marche ou arrêt"
help-repaint: réafficher
help-help: cette aide
too-much-typed-ahead: "Trop de frappe anticipée : la saisie après ce point a été ignorée."
commands: Après Ctrl-O, tapez 0-7, r, w, l, t, m, v, q ou ?
too-many-commands: Trop de commandes à la fois.
watching: "Vous observez : Ctrl-O r demande la main"
watcher-only: Votre compte ne peut qu'observer
has-control-already: Vous avez déjà la main
asked-for-control: Vous avez demandé la main
left-room: Vous avez quitté la salle {room}.
profile-in-use: "Actuel : {profile}"
help-title: "Aide : Entrée ferme"
help-title-with-more: "Aide : Bas pour la suite, Entrée ferme"
help-hand-over: passer la main à ce terminal
help-ask: demander la main
help-rooms: qui est où ; changer de salle
help-language: langue de ce terminal
help-terminal: type de terminal, jeu de caractères
help-mouse: "souris : marche ou arrêt"
help-look: parcourir avec les flèches
help-leave: quitter
help-guests: inviter à votre bureau ; exclure
seat: Terminal {number}
you-have-control: vous avez la main
printer-on: imprimante active
also-seated: aussi {names}
looking-by-arrows: "Parcours : flèches pour bouger, Échap suit le curseur"
looking: "Parcours : Échap suit le curseur"
looking-brief: "Vue : Échap quitte"
seat-brief: T{number} {news}
help-hint: Ctrl-O ? aide
in-control: a la main
holder-number: "main : {holder}"
seat-in-control: Terminal {number} à vous
seat-and-holder: Terminal {number} main {holder}
nobody-has-control: personne n'a la main
holder: "main : {number} {operator}"
commands-brief: 0-7 céder, r demande, w salles, t type, m souris, v vue, q quitter, ? aide
asks-for-control: "{operator} demande la main : Ctrl-O {number} la donne"
ask-room: "Numéro ou nom :"
ask-guest: "Inviter :"
ask-shut-out: "Exclure ({names}) :"
no-guests: Vous n'avez invité personne
room-here: "{name} (ici)"
room-private: "{name} (privée)"
room-empty: personne
room-not-open: non ouverte ici
rooms: Salles
rooms-title: "Salles : choisissez où aller. Ctrl-C ferme"
rooms-title-brief: "Salles : Ctrl-C sort"
ask-profile: "Actuel : {profile}. Autre type ou jeu de caractères :"
languages: "Langues : {languages}"
no-languages: "Langues : aucune autre ici"
no-such-language: Pas de langue {name}. {offer}
language-chosen: "Langue : {language}"
default-language: par défaut
ask-language: "Langue [{language}] :"
moving-already: Vous changez déjà de salle.
moved-to: Dans {room}
room-full: "La salle {room} est pleine : {seats} places sur {seats}."
seat-empty: "Personne au terminal {number} : il est libre."
seat-is-watcher: Le terminal {number} est observateur, et ne peut pas avoir la main.
look-in-line-mode: Ctrl-L redonne toute la page
mouse-on: Souris activée
mouse-off: Souris désactivée
no-mouse: Ce type de terminal n'a pas de souris
paste-unfinished: "Le collage ne s'est pas terminé : rien n'a été pris."
part-of-a-key: Le terminal a envoyé une touche incomplète.
key-not-understood: Cette touche n'est pas reconnue ici.
invalid-byte: Le terminal a envoyé un octet non valide. Son jeu de caractères est-il le bon ?
invalid-character: Le terminal a envoyé un caractère non valide.
paste-too-long: "Le texte collé est trop long : la limite est de {limit} caractères."
keypad-in-doubt: "Cette touche du pavé est un plus ou une virgule : sortez le pavé du mode application."
unknown-profile: "{name} inconnu : donnez un nom terminfo, ou {charsets}"
stale-click: "L'affichage avait changé : recliquez."
control-handed-on: La main est passée.
program-ended: Le programme est terminé
program-restarting: Le programme va redémarrer
activity-menu: Menu
activity-program: Programme
too-many-guests: Un bureau a au plus {most} invités. Excluez-en un.
not-a-guest: Vous n'avez pas invité {name}.
shut-out-of: Accès à {room} retiré.
room-is-private: La salle {room} est privée. Demandez à son propriétaire de vous inviter, avec Ctrl-O i.
no-such-desk: Il n'y a pas de bureau {desk}.
desk-not-open: Votre bureau n'est pas ouvert ici. Allez-y d'abord.
own-desk: C'est votre propre bureau.
no-such-account: Il n'y a pas de compte {name}.
guest-let-in: "{name} peut entrer dans {room}"
guest-shut-out: "{name} ne peut plus entrer"
desk-elsewhere: "{desk} est sur un autre serveur. Quelqu'un s'y trouve, ou du travail n'y est pas enregistré : rejoignez-le là-bas."
desks-full: "Tous les bureaux sont pris : {most} sur {most}. Réessayez plus tard, ou rejoignez une salle partagée, avec NOM+{room}."
room-elsewhere: La salle {room} est sur un autre serveur.
room-last-elsewhere: La salle {room} est sur un autre serveur, ou l'était à la dernière réponse de la base de données.
server-stopped: Le serveur s'est arrêté.
no-such-room: "Il n'y a pas de salle {room}. Salles : {rooms}."
room-moved: La salle {room} est passée sur un autre serveur. Rejoignez-la là-bas.
own-room-moved: La salle est passée sur un autre serveur.
account-removed: Votre compte a été supprimé.
account-changed: Votre compte a changé. Reconnectez-vous.
name-has-account: Votre nom a maintenant un compte. Reconnectez-vous avec son mot de passe ou sa clé.
server-has-accounts: Ce serveur a maintenant des comptes. Reconnectez-vous comme opérateur.
wrong-password: Nom ou mot de passe incorrect.
watching-own-desk: "Vous observez : Ctrl-O {number} prend la main"
seat-replaced: Cette place est passée à votre connexion plus récente.
sign-in-again: Votre place n'a pas été gardée si longtemps. Redonnez le mot de passe.
help-show: montrer la fiche de même identité
hidden-title: Masqué
hidden-picture: Vous ne pouvez pas voir ce qui est ouvert ici.
how-to-put-away: Ctrl-O r le met en attente et recommence.
seat-may-not-see: Le terminal {number} ne peut pas voir ce qui est ouvert, ni avoir la main.
started-afresh: La salle a recommencé.

# The browser's terminal page.
page-tagline: Prenez l'un des huit terminaux. L'un saisit, les autres observent.
page-name: Nom
page-password: Mot de passe
page-room: Salle
page-optional: (facultatif)
page-join: Rejoindre
page-see-records: Voir les fiches
page-seats: Places
page-rooms: Salles
page-leave: Quitter
page-terminal: Terminal
page-title: Terminal {number} · {room}
page-legend: Légende
page-chart: Graphique de {y} en fonction de {x}
page-chart-failed: Le graphique ne s'est pas chargé. Rechargez la page.
page-try-now: Réessayer
page-dismiss: Fermer (Échap)
page-keys: Touches
page-hint-help: F1 aide
page-hint-review: F2 relire
page-hint-hand-over: Cliquez sur une place, ou Ctrl-O 0–7, pour passer la main
page-hint-ask: Ctrl-O r la demander
page-hint-leave: Ctrl-O q quitter
page-close: Fermer
page-find-room: Chercher une salle ou une personne
page-let-someone-in: Inviter quelqu'un à votre bureau
page-let-in: Inviter
page-guests: Invités
page-shut-out: Exclure
page-shut-out-guest: Exclure {name}
page-you-are-here: vous êtes ici
page-private: privée
page-nobody: personne
page-not-open: non ouverte ici
page-join-again: Se reconnecter
page-sign-out: Se déconnecter
page-left: Vous avez quitté la salle
page-stopped: Le serveur s'est arrêté
page-failed: Déconnecté
page-refused: Connexion impossible
page-lost: Connexion perdue
page-connecting: Connexion…
page-seat-is-free: Votre place est libre pour quelqu'un d'autre.
page-unreachable: Le serveur est injoignable.
page-reconnecting: "{cause}. Reconnexion…"
page-check-last-keys: Contrôlez vos dernières frappes au retour du formulaire.
page-connected-again: Connexion rétablie. Cessez de taper, et contrôlez le formulaire.
page-not-sent: Ce que vous venez de taper n'a pas été envoyé.
page-free: libre
page-in-control: a la main
page-watching: observe
page-you-in-control: vous avez la main
page-you-watching: vous observez
page-seat: "Terminal {number} : {name} ({role})"
page-click-to-hand-over: "{seat}. Cliquez pour passer la main."
page-click-to-take: "{seat}. Cliquez pour prendre la main."
page-click-to-ask: "{seat}. Cliquez pour demander la main."
page-key-room: Salle
page-key-help: Aide
page-key-review: Relire
page-key-back: Retour
page-key-page-down: Page suivante
page-key-left: Gauche
page-key-up: Haut
page-key-down: Bas
page-key-right: Droite
page-unconfirmed-text: Le serveur n'a pas confirmé {text}. Contrôlez le formulaire.
page-unconfirmed-erasure: Le serveur n'a pas confirmé l'effacement de la saisie. Contrôlez le formulaire.
page-unconfirmed-keys:
  one: Le serveur n'a pas confirmé votre dernière frappe. Contrôlez le formulaire.
  other: Le serveur n'a pas confirmé vos {count} dernières frappes. Contrôlez le formulaire.
page-unconfirmed-text-and-keys:
  one: Le serveur n'a confirmé ni {text}, ni la frappe suivante. Contrôlez le formulaire.
  other: Le serveur n'a confirmé ni {text}, ni les {count} frappes suivantes. Contrôlez le formulaire.
page-unconfirmed-erasure-and-keys:
  one: Le serveur n'a confirmé ni l'effacement de la saisie, ni la frappe suivante. Contrôlez le formulaire.
  other: Le serveur n'a confirmé ni l'effacement de la saisie, ni les {count} frappes suivantes. Contrôlez le formulaire.
