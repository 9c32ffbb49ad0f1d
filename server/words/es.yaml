# Octet's own words in Spanish. The translation is model-made, and no native speaker has read it.

# Why a value is refused, and hints on what to type.
not-luhn: debe tener dos o más dígitos
not-gtin: debe tener 8, 12, 13, 14 o 18 dígitos
not-mod11: debe tener dos o más dígitos, y el último puede ser X
wrong-check-digit: el dígito de control no coincide; hay un dígito erróneo
missing-code-in-list: un código de dato faltante va solo, nunca en una lista
invalid-secret: no es un valor válido de tipo {type}
too-long: demasiado largo; el campo admite {count}
above-max: debe ser como máximo {max}
below-min: debe ser como mínimo {min}
out-of-range: debe ser como mínimo {min} y como máximo {max}
codes-or-label: "{text} es ambiguo: se lee como códigos y como etiqueta; dé solo códigos, con comas"
list-too-long: la lista tiene muchos más elementos que opciones
one-or-several: "{text} es ambiguo: puede ser una opción o varias; dé sus códigos"
part-of-a-word: "{text} no es una de las opciones: solo es parte de una palabra o un número en {choices}"
ambiguous-choice: "{text} es ambiguo: {choices}"
some-and-more: "{some} y {more} más"
not-a-choice: "{text} no es una de las opciones"
comma-for-point: "{text} tiene una coma: aquí el separador decimal es el punto"
point-for-comma: "{text} tiene un punto: aquí el separador decimal es la coma"
not-a-number: "{text} no es un número"
no-suffix: "{text} no es un número: este campo no admite unidad ni sufijo"
hint-decimal-comma: Coma decimal.
hint-suffixes: "Sufijos: T G MEG (mega) K M (mili) U N P."
too-long-for-pattern:
  one: demasiado largo para un patrón tan grande, que puede comprobar {count} carácter
  other: demasiado largo para un patrón tan grande, que puede comprobar {count} caracteres
pattern-mismatch: debe seguir el patrón {pattern}
not-yes-or-no: "{text} no es ni sí ni no"
hint-boolean: S o N.
hint-choice-by-code: "Escriba el código: aquí una etiqueta puede ser el código de otra opción."
hint-choice: Un código, o parte de una etiqueta.
not-a-terminal: "{text} no es un número de terminal, de 0 a 7"
hint-control: Un número de terminal cede el control. Intro en blanco lo conserva.
hint-date: "{form}, o con el nombre del mes."
not-a-date: "{text} no es una fecha: escriba {form}"
year-first: "{text} no es una fecha: el año va primero, como en AAAA-MM-DD"
year-of-four-digits: "{text} no es una fecha: el año necesita cuatro dígitos"
no-year-zero: "{text} no es una fecha: no hay año 0"
no-such-month: "{text} no es una fecha: no hay mes {month}; escriba {form}"
no-such-day: "{text} no es una fecha: {month} de {year} va del 1 al {last}"
not-a-datetime: "{text} no es una fecha con hora: escriba {form} HH:MM"
exponent-for-digits: "{text} tiene un exponente en lugar de dígitos: escriba todos los dígitos"
too-many-places:
  one: "{text} tiene más de {count} decimal"
  other: "{text} tiene más de {count} decimales"
takes-no-value: es un texto para leer y no admite valor
not-a-whole-number: "{text} no es un número entero"
integer-too-large: demasiado grande para guardarlo exacto; los códigos largos van en un campo de texto
separator-in-choice: un valor con , o ; no puede ser una de varias opciones
hint-multi: Códigos o partes de etiquetas, separados por comas; "{none}" para ninguno.
not-octal: "{text} no es octal: los dígitos van de 0 a 7"
hint-octal: "Octal: dígitos de 0 a 7."
too-large: "{text} es demasiado grande"
too-small: "{text} es demasiado pequeño para distinguirlo de 0"
too-many-rows: demasiadas filas; un registro admite {count}
not-a-row-count: "{text} no es un número de filas"
only-one-line: este campo solo admite una línea
control-character: contiene el carácter de control U+{code}
hint-time: HH:MM, como 14:30, 1430 o 2:30 pm.
not-a-time: "{text} no es una hora: escriba HH:MM o HH:MM:SS"
hours-to-12: "{text} no es una hora: con am o pm, las horas van de 1 a 12"
hours-to-23: "{text} no es una hora: las horas van de 0 a 23"
minutes-to-59: "{text} no es una hora: los minutos y segundos llegan a 59"
formula-over-limit: su fórmula supera el límite de cálculo; simplifíquela
screen-over-limit: las fórmulas y patrones de la pantalla superan el límite de cálculo, y {field} es lo que más consume
bad-row-count: su recuento da {result}, que no es un número de filas
too-many-wide-rows: demasiadas filas; un registro admite {count}, y una fila cuenta una vez por cada {fields} campos que tiene
not-a-choice-here: "{text} no es una de las opciones aquí"
not-accepted: el valor no se ha aceptado
required: se requiere un valor
check-fails: la comprobación {check} falla
wrong-row-count:
  one: tiene {count} fila y debería tener {wanted}
  other: tiene {count} filas y debería tener {wanted}
too-few-rows:
  one: necesita al menos {count} fila
  other: necesita al menos {count} filas
rows-over-max:
  one: admite como máximo {count} fila
  other: admite como máximo {count} filas
used-in-row: ya se usa en la fila {row}
lookup-without-unique: "{screen} no tiene un campo único por el que buscar"
lookup-without-key: "{screen} no tiene un campo {field} por el que buscar"
lookup-without-field: "{screen} no tiene un campo {field} que consultar"
lookup-of-secret: el campo {field} es secreto en {screen} y no se puede consultar
lookup-without-screen: no hay una pantalla {screen} en la que buscar
search-too-long: "{screen} tiene demasiados registros para buscar en todos; escriba el código"
secret-code: el código
lookup-not-found: "{code} no está en {screen}"
lookup-ambiguous: "{code} es ambiguo: está en los registros {first} y {second} de {screen}"
shown-yes: Sí
shown-no: "No"
typed-yes: s sí
typed-no: n no
date-fillers: de del
date-form-ymd: AAAA-MM-DD
date-form-dmy: DD/MM/AAAA
date-form-mdy: MM/DD/AAAA
hint-datetime: "{form} HH:MM."
differs-in-english: "{text} significa una cosa en su idioma y otra en inglés"
january: enero
february: febrero
march: marzo
april: abril
may: mayo
june: junio
july: julio
august: agosto
september: septiembre
october: octubre
november: noviembre
december: diciembre
lookup-not-here: "{code} no está entre los registros de {screen} que valen aquí"
lookup-without-code: el registro {id} de {screen} no tiene {field} que guardar
source-without-screen: no hay ninguna pantalla {screen} que leer
source-faulty: "no se puede leer {screen}: {cause}"
total-too-costly: "su total recorrería más de {most} registros de {screen}: limítelo con == después de where"
total-unavailable: "no se puede calcular ahora: {cause}"
total-changed: ahora es {now}, y era {was}. Aún sin guardar

# Why a GS1 scan is refused or questioned.
gs1-digits:
  one: "{count} dígito"
  other: "{count} dígitos"
gs1-characters:
  one: "{count} carácter"
  other: "{count} caracteres"
gs1-no-identifier: "{text} no es un identificador GS1"
gs1-unknown-identifier: ({id}) no es un identificador GS1
gs1-empty: ({id}) está vacío
gs1-wrong-length: ({id}) necesita {wanted}, no {length}
gs1-too-long: ({id}) tiene más de {length}
gs1-too-short: ({id}) tiene menos de {length}
gs1-odd-length: ({id}) no puede tener {length}
gs1-bad-character: ({id}) no puede contener {character}
gs1-wrong-check-digit: ({id}) tiene mal el dígito de control
gs1-wrong-check-pair: ({id}) tiene mal los caracteres de control
gs1-backwards-period: ({id}) termina antes de empezar
gs1-no-year-zero: ({id}) no admite el año 0
gs1-no-such-month: ({id}) no admite el mes {month}
gs1-no-such-day: ({id}) no admite el día {day} en {year}-{month}
gs1-no-such-time: ({id}) no admite la hora {time}
gs1-link-without-key: el enlace no tiene clave GS1 y valor
gs1-link-bad-part: una parte del enlace no es un identificador
gs1-link-bad-escape: ({id}) tiene un código % incorrecto
gs1-hidden-identifier: ({id}) puede ocultar ({hidden}); no llegó separador
scan-empty: el escaneo está vacío
gs1-two-values: ({id}) tiene dos valores distintos
not-gs1: el código de barras no es GS1 ({prefix})
separator-after-gtin: un separador sigue a un GTIN simple
gs1-long-without-separator: ({id}) es demasiado largo; no llegó separador
gs1-wrong-gtin-length: (01) necesita {length} dígitos tras {prefix}
gs1-missing-code: ({id}) se leería como código de dato faltante
gs1-not-a-choice: ({id}) no es ninguna de las opciones
gs1-two-dates: ({id}) tiene dos fechas
gs1-unwanted-time: ({id}) tiene también hora
gs1-without-time: ({id}) no tiene hora
maybe-lost-separator: puede faltar un separador
maybe-faulty-barcode: puede ser un código de barras defectuoso
maybe-barcode: puede ser un código de barras
which-reading: ¿Qué lectura vale?
no-reading: "Ninguna: volver"
reading-prompt: "Número, Intro:"
reading-number: Escriba un número del 1 al {last}.
reading-not-taken: No se aceptó. Escriba un número del 1 al {last}.
gs1-invalid-secret: no vale como GS1 ({id})
gs1-invalid: GS1 {cause}
stray-barcode: parece un código de barras para {label}
scan-for-other-row: "{label} difiere entre el escaneo y esta fila"
scan-for-other-form: "{label} difiere entre el escaneo y este formulario"
scan-has-nothing: el escaneo no tiene nada de lo que se pide aquí
finish-row-first: Termine esta fila antes del siguiente escaneo.

# Forms, menus and pages of text.
paste-of-lines: lo pegado tiene varias líneas, así que no se aceptó nada
paste-of-controls: lo pegado tiene un tabulador u otro carácter de control, así que no se aceptó nada
no-row-to-repeat: ninguna fila anterior tiene un valor que repetir
no-record-to-repeat: ningún registro anterior tiene un valor que repetir
is-computed: es un campo calculado; corrija uno anterior
is-read-only: es de solo lectura
far-too-long: excesivamente largo
either: "{first} o {second}"
not-a-number-or-name: "{text} no es un número ni un nombre de esta lista."
not-a-listed-number: "{text} no es un número de esta lista."
no-such-number: No hay número {number} en esta lista.
name-incomplete: Escriba el nombre completo, como {names}.
form-is-blank: "El formulario está vacío: no hay nada que guardar."
page-done: hecha
page-begun: iniciada
page-faulty: errónea
page-skipped: omitida
index-prompt: "Número, o parte de etiqueta:"
no-index: Solo se piden estos campos, así que no hay índice.
index-title: "{title}: páginas"
index-finish: Comprobar todo y terminar
index-field: p.{page} {label}
index-some-fields: "{shown} de {all} campos con {text}"
index-fields: Campos con {text}
index-no-match: Ningún campo de los que se piden contiene {text}.
page-is-skipped: La página {page} se omite.
key-has-no-use: La tecla {key} no sirve aquí.
nothing-deleted: "No se borra nada: solo S lo hace."
form-kept: "El formulario se conserva: solo S lo descarta."
key-enter: Intro
key-tab: Tab
key-shift-tab: Mayús-Tab
key-escape: Esc
key-backspace: Retroceso
key-delete: Supr
key-insert: Insert
key-up: Arriba
key-down: Abajo
key-left: Izquierda
key-right: Derecha
key-home: Inicio
key-end: Fin
key-page-up: RePág
key-page-down: AvPág
review-prompt: "0 o Intro para aceptar, o número del campo a corregir:"
review-prompt-brief: "0 OK, o campo:"
not-a-field-number: "{text} no es un número de campo."
no-such-field-number: No hay campo {number} en esta página.
no-such-row: El campo {number} no tiene fila {row}.
field-not-typable: Ahora no se puede escribir en el campo {number}, {label}.
key-for-rows: Esa tecla es para un campo en filas.
rows-are-fixed: Aquí no se pueden insertar ni borrar filas.
no-room-for-row: no cabe otra fila
matches-one: "{text} coincide con un registro; Intro lo toma"
matches-several: "{text} coincide con estos; elija uno o escriba más"
no-name-matches: "{cause}; ningún nombre coincide con {text}"
no-record-matches: ningún registro coincide
typed-in-other-language: "{text} se escribió en {language}, donde no indica una única opción; escríbalo de nuevo"
about-field: "{label}: {reason}"
warning: Aviso. {warning} Intro lo confirma, o escriba otro valor.
input-dropped: Se descartó el resto de esa entrada.
confirm-discard: ¿Descartar este formulario? (s/n)
confirm-delete-subjects:
  one: ¿Borrar la fila de {subjects}? (s/n)
  other: ¿Borrar las filas de {subjects}? (s/n)
confirm-delete-row: ¿Borrar la fila {row} de {label}? (s/n)
confirm-delete-rows: ¿Borrar las filas {first} a {last} de {label}? (s/n)
hint-or-codes: O {codes}.
hint-codes: "Sin respuesta: {codes}."
hint-lookup: Un código, o parte de un nombre.
hint-end-rows-brief: "Vacío: fin de filas"
hint-end-rows: Intro en blanco termina las filas.
hint-correct-or-add-row: "{number}.1 corrige la primera fila, y {number} añade una."
hint-correct-row: "{number}.1 corrige la primera fila."
space-ticks: Espacio marcar
space-picks: Espacio elegir
hint-pages-not-done:
  one: Esto termina el formulario, con {count} página sin hacer.
  other: Esto termina el formulario, con {count} páginas sin hacer.
keys-pick: "{key} elegir"
keys-next: "{key} seguir"
keys-list: "{key} lista"
keys-new-line: "{key} otra línea"
keys-delete-row: "{key} borrar fila"
keys-back: "{key} atrás"
keys-review: "{key} revisar"
keys-pages: "{key} páginas"
keys-help: "{key} ayuda"
choices-and-more: "{some} y {more} más"
choices-shown: "{first}-{last} de {all}"
title-with-page: "{title} (pág. {page} de {pages})"
row-count:
  one: "{count} fila"
  other: "{count} filas"
row-of-rows: Fila {row} de {rows}
menu-prompt: "Escriba un número e Intro:"
hint-menu-name: Un nombre, como {name}, vale en lugar de su número.
and-more: y {more} más
more-below: más
page-down-for-more: AvPág para más
page-down-turns: AvPág pasa la página
you-can: "Puede:"
lines-shown: líneas {first} a {last} de {all}
offers-prompt-brief: "1-{last}, o AvPág:"
paste-not-a-line: Lo pegado no es una sola línea simple.
line-too-long: La línea es demasiado larga.
go-to-page: Ir a una página
any-key-goes-back: "Flechas: desplazar. Otra tecla: volver."
next-page: Página siguiente
previous-page: Página anterior
go-back: Volver
sentence: "{words}."
show-offer: "{cause} {key} lo muestra."
comes-from: "{cause}; el valor sale de {fields}"

# Saving, finding, correcting, verifying and parking records.
parked: Aparcado
form-discarded: Formulario descartado
saved: Registro {id} guardado
not-parked: "No aparcado: {cause}"
park-note: "Nota:"
verify-not-parkable: "La verificación no se puede aparcar: un registro se reescribe de una vez."
dialog-not-parkable: "No se puede aparcar: no es el formulario de un registro."
part-not-parkable: "No se puede aparcar: el programa pide una parte del formulario."
nothing-to-park: No hay nada escrito, ni nada que aparcar.
park-title: Aparcar formulario
park-keys: Intro lo aparca. Ctrl-C vuelve.
draft-restored: Borrador restaurado
taken-up-with-note: "Retomado: {note}"
taken-up: Retomado
used-in-record: ya se usa en el registro {id}
lookup-unavailable: ahora no se puede consultar. {cause}
not-own-record: Solo un supervisor puede cambiar un registro ajeno.
own-record: "{operator} introdujo este registro, así que debe verificarlo otro operador"
record-changed: "El registro {id} ha cambiado: está en la revisión {revision}, no en la {expected}."
record-is-void: El registro {id} está anulado.
record-not-void: El registro {id} no está anulado.
not-own-to-take-up: Solo un supervisor puede retomar un formulario aparcado ajeno.
not-own-to-discard: Solo un supervisor puede descartar un formulario aparcado ajeno.
designing-forbidden: Solo un supervisor puede diseñar pantallas.
no-such-record: No existe el registro {id}.
saved-already: Este formulario ya se guardó, como registro {id}.
no-longer-parked: Ese formulario ya no está aparcado.
taken-up-elsewhere: Ese formulario se ha retomado en la sala {room}.
since-taken-up: Entretanto, este formulario se ha retomado en la sala {room}.
too-many-parked: "{operator} tiene {most} formularios aparcados: termine o descarte uno antes."
too-many-parked-in-all: "Hay {most} formularios aparcados: termine o descarte uno antes."
loss-field-gone: el campo ya no existe
loss-type-changed: su tipo era {from} y ahora es {to}
loss-now-a-code: ahora es un código de dato faltante
loss-other-value: se leería como otro valor
loss-code-gone: su código de dato faltante ya no existe
loss-code-relabelled: su código de dato faltante tiene otra etiqueta
loss-other-list: sus opciones vienen de otro sitio
loss-choice-gone: su opción ya no existe
loss-choice-relabelled: su opción tiene otra etiqueta
loss-skipped: ahora se omite
loss-recomputed: se calcula de nuevo
loss-computed: ahora se calcula
loss-refused: ya no se admite
loss-respelled: su lista lo escribe de otro modo
loss-blank: ahora está en blanco
no: "No"
screen-label: Pantalla
not-saved: "No guardado: {cause}"
menu-screens: Introducir registros
menu-tools: Herramientas
menu-title: "Octet: sala {room}"
menu-find: Buscar y corregir registros
menu-verify: Verificar
operator-report: Informe por operador
menu-designer: Pantallas
menu-circuit: "Ejemplo: circuito RLC en serie"
menu-isotopes: "Ejemplo: medición de relaciones isotópicas"
parked-forms: Formularios aparcados
take-up: Retomarlo
discard: Descartarlo
details: Detalles
none-parked: "Ninguno aparcado: volver"
parked-correction: "{screen}, corrección del registro {id}"
parked-form: Formulario aparcado
confirm-discard-parked: ¿Descartar este formulario aparcado?
yes-discard: Sí, descartarlo
hint-older: "{number}: registros anteriores"
hint-newer: "{number}: registros posteriores"
older-records: Registros anteriores
newer-records: Registros posteriores
find-title: Buscar un registro
find-number: Núm. de registro
find-number-help: O solo Intro, para buscar. Ctrl-C vuelve.
find-field: Campo
find-field-help: Su id o etiqueta, o en blanco para cualquier campo.
find-value: Valor
find-no-record: no existe el registro {id}
find-no-screen: no existe esa pantalla
find-misspelt-field: "{screen} no tiene ese campo; ¿quiso decir {field}?"
find-no-field: "{screen} no tiene ese campo"
find-which-field: "indique cuál: {fields}"
find-field-in-rows: "indique un campo de sus filas: {fields}"
matches-shown: Resultados {first} a {last}
latest-records: Los últimos {most} registros
record-count:
  one: "{count} registro"
  other: "{count} registros"
about-record: Registro {id}, introducido por {operator} el {day} a las {time} UTC
about-void-record: Registro {id}, introducido por {operator} el {day} a las {time} UTC, anulado
about-verified-record: Registro {id}, introducido por {operator} el {day} a las {time} UTC, verificado por {verifier}
listed-record: "Registro {id}:"
listed-void-record: "Registro {id} (anulado):"
row-of-group: "{group} fila {row}"
from-version: de la versión {version}
retired-from-version: valor retirado de la versión {version}
noted-value: "{label}: {value} ({note})"
hidden: (oculto)
secret: (secreto)
was-saved: guardado por {operator} el {day} a las {time} UTC
was-corrected: corregido por {operator} el {day} a las {time} UTC
was-verified: verificado por {operator} el {day} a las {time} UTC
was-voided: anulado por {operator} el {day} a las {time} UTC
was-restored: restaurado por {operator} el {day} a las {time} UTC
brought-up: Actualizado de la versión {from} a la {to}
row-number: fila {row}
row-removed: "{row} borrada"
row-added: "{row} añadida"
blank: (vacío)
field-count:
  one: "{count} campo"
  other: "{count} campos"
no-change: sin cambios
fields-changed:
  one: "{count} campo cambiado"
  other: "{count} campos cambiados"
rows-changed:
  one: "{count} fila cambiada"
  other: "{count} filas cambiadas"
fields-and-rows-changed: "{fields} y {rows} cambiados"
now-record: Ahora registro {id}. {news}
rows-in-doubt: "El registro {id} no está verificado: corrija antes las filas de {label}"
verified: "Registro {id} verificado: {outcome}"
confirm-try-again: No se pudo guardar. ¿Reintentar?
yes: Sí
not-verified: El registro {id} no está verificado
key-again: "{cause}; escríbalo de nuevo"
scan-again: "{cause}, en {label}; escanee de nuevo"
matches-neither: no coincide con ninguna de las dos entradas
row-mismatch: el número de filas no coincide
mismatch: no coincide con la primera entrada
verify-title: "Verificar: reescribir los registros a ciegas"
verify-every: Uno de cada N
verify-every-help: 1 verifica todos los registros.
no-more-due: "{news}. No quedan pendientes"
none-due: No hay registros pendientes de otro operador
restored: Registro {id} restaurado
voided: Registro {id} anulado
correct: Corregirlo
void: Anularlo
restore: Restaurarlo
history: Historial
back-to-list: Volver a la lista
retired-values: Valores retirados
upgrade: Actualizarlo a la versión {version}
record-title: Registro {id}
history-title: Historial del registro {id}
how-to-finish: "{title}. Ctrl-F lista las páginas y termina."
go-on: Continuar
unchanged: Registro {id} sin cambios
retiring: "Al guardar se retiran estos valores. Quedan con el registro y en sus exportaciones:"
back-to-form: Volver al formulario
retire:
  one: Retirar {count} valor
  other: Retirar {count} valores
saved-upgrade: Registro {id} guardado, revisión {revision}, en la versión {version}
saved-revision: Registro {id} guardado, revisión {revision}
upgrade-title: Registro {id}, a la versión {version}
on-page: página {page}
is-required: obligatorio
values-in-doubt: "Estos valores no se trasladan tal cual:"
none-in-doubt: Todos los valores se trasladan.
new-fields: "Estos campos son nuevos:"
reason-title: Dé un motivo, o Ctrl-C para volver
reason: Motivo
last-save: Lo último que guardó fue el registro {id}, a las {time}
last-save-before-this: Este formulario no está guardado. Lo último que guardó fue el registro {id}, a las {time}
same-identity: ya se usa en el registro {id}, con el mismo valor de {fields}
parked-out-of-date: El registro {id} ha cambiado desde entonces. Verá en qué antes de guardar
has-changed: El registro {id} ha cambiado
typing-dropped: escrito aquí, y no conservado
typing-kept: Sus cambios se conservan, pero aún no están guardados.
other-typing-kept: Sus demás cambios se conservan, pero aún no están guardados.
review-again: "El registro {id} aún no está guardado: revíselo de nuevo"
voided-meanwhile: El registro {id} ha sido anulado. Aparque este formulario hasta que se restaure, o descártelo.
identity-is-fixed: este valor identifica el registro, así que la verificación no puede cambiarlo
yes-blank: Sí, dejar en blanco
yes-fewer-rows: Sí, quitarlas
other-paper: No, dejar el registro como está
same-paper: Sí, el mismo papel
confirm-key-again: Estos valores no son válidos. ¿Teclearlos de nuevo?
changed-too-much: "El registro {id} no está verificado: su identidad o su versión ha cambiado"
changed-meanwhile: "El registro {id} acaba de cambiar: {fields}"
verified-already: El registro {id} ya está verificado, por {verifier}
being-verified: "{operator} está verificando el registro {id}, en la sala {room}"
skipped-record: El registro {id} se ha omitido. Empiece de nuevo para el siguiente
key-identity: Teclee el siguiente papel, o Intro para listar los no verificados
shared-identity: "Los registros {id} y {rival} tienen esta misma identidad: hay que corregir o anular uno"
first-listed: Se listan los primeros {count}
unverified-count:
  one: "{count} registro no está verificado"
  other: "{count} registros no están verificados"
find-value-help: "Parte de un valor; o para un campo 5, >5, !=5 o ~parte. En blanco: los últimos."
add-condition: Añadir una condición
hint-condition: "+: añadir una condición"
find-needs-field: solo una condición puede ser sobre cualquier campo
find-secret: un secreto solo se busca por su valor completo, una vez por búsqueda
needs-a-value: esta comparación necesita un valor
no-such-identity: ningún registro tiene {identity}
confirm-blank: ¿En blanco? {label} tenía un valor
confirm-fewer-rows: ¿No hay más filas? El registro tiene más
confirm-same-paper: ¿Mismo papel? La mayoría de los valores difieren del registro {id}
totals-changed: Otros registros han cambiado lo que muestra el formulario.
view-title: "{title} ({count})"
view-searched: "{title}: {search} ({count})"
view-prompt: "Número o texto:"
view-loading: Calculando la vista...
view-outdated: Las líneas pueden estar desactualizadas. {cause}
no-line-matches: Ninguna línea tiene {text}
line-mark: "[tomada: {operator}]"
line-taken: Tomada por {operator}
line-gone: Esa línea ya no está
line-taken-meanwhile: "{operator} ha tomado esta línea mientras tanto. Intro guarda de todos modos"
no-such-view: No hay ninguna vista {view}.
view-faulty: "La vista {view} no se puede calcular: {cause}"
view-line-faulty: "La vista {view} no se puede calcular en su línea {line}: {cause}"
view-too-long: La vista {view} tiene más de {most} líneas. Agrúpelas, o añada a su where una condición sobre los campos de su pantalla.
menu-views: Vistas
menu-programs: Programas
menu-others: Otras pantallas
program-not-loaded: "{name} (no cargado)"
record-is-locked: El registro {id} está bloqueado.
record-not-locked: El registro {id} no está bloqueado.
screen-is-locked: La pantalla {screen} está bloqueada y no admite más registros.
has-open-query: El registro {id} tiene una consulta sin cerrar.
record-erased: El registro {id} se ha borrado.
query-changed: La consulta {id} acaba de cambiar.
used-unseen: ya se usa en otro registro
same-identity-unseen: ya se usa en otro registro, con el mismo valor de {fields}
may-not-add: Las reglas de acceso de {screen} no le permiten añadir este registro.
may-add-none: Las reglas de acceso de {screen} no le permiten añadir registros.
may-not-change: Las reglas de acceso no le permiten cambiar el registro {id}.
may-not-change-so: Las reglas de acceso no le permiten dar estos valores al registro {id}.
needs-lead: Solo un responsable o un supervisor puede hacer esto.
no-such-query: No existe la consulta {id}.
query-is-closed: La consulta {id} está cerrada.
query-is-open: La consulta {id} ya está abierta.
erased-by: "{operator} borró el registro {id} el {day} a las {time} UTC: {reason}"
was-locked: bloqueado por {operator} el {day} a las {time} UTC
was-unlocked: desbloqueado por {operator} el {day} a las {time} UTC
was-erased: borrado por {operator} el {day} a las {time} UTC
about-locked-record: "{record}, bloqueado"
lock: Bloquear
unlock: Desbloquear
locked: Registro {id} bloqueado
unlocked: Registro {id} desbloqueado
queries: Consultas
menu-queries: Consultas ({count} pendientes)
record-queries: Consultas ({count})
no-queries: No hay consultas abiertas.
raise-query: Abrir una consulta
which-value: ¿Qué valor?
query-title: "Consulta {id}: {state}"
query-open: abierta
query-answered: respondida
query-closed: cerrada
note-raised: "{operator} preguntó el {day}:"
note-answered: "{operator} respondió el {day}:"
note-closed: "{operator} la cerró el {day}:"
note-reopened: "{operator} la reabrió el {day}:"
row-is-gone: su fila se ha eliminado
answer-query: Responder
correct-value: Corregir el valor
close-query: Cerrar la consulta
reopen-query: Preguntar de nuevo
show-record: Ver el registro
note-title: Escriba una nota, o Ctrl-C para volver
note-question: Pregunta
note-answer: Respuesta
note-remark: Comentario
queries-waiting:
  one: "{count} consulta pendiente: escriba queries"
  other: "{count} consultas pendientes: escriba queries"
query-line: "#{id} {value}, {state}: {text}"

# The status line, the help, and the commands that follow Ctrl-O.
help-enter: comprobar y seguir; aceptar revisión
help-next: comprobar e ir al campo siguiente
help-previous: campo anterior
help-down: campo, línea u opción siguiente
help-up: campo, línea u opción anterior
help-move: moverse por el campo
help-erase: borrar un carácter
help-clear: vaciar el campo
help-new-line: nueva línea en nota, o nueva fila
help-insert-row: insertar una fila
help-delete-row: borrar la fila
help-scroll: desplazar, o volver una página
help-transmit: comprobar la página y revisarla
help-go-to: ir a una página o a un campo
help-repeat: repetir valor del registro anterior
help-park: aparcar el formulario para después
help-discard: descartar formulario, volver o salir
help-printer: activar o desactivar impresora
help-repaint: redibujar
help-help: esta ayuda
too-much-typed-ahead: Se escribió demasiado por adelantado, y se descartó la entrada desde este punto.
commands: Tras Ctrl-O escriba 0-7, r, w, l, t, m, v, q o ?
too-many-commands: Llegaron demasiadas órdenes a la vez.
watching: "Observando: Ctrl-O r pide el control"
watcher-only: Su cuenta solo puede observar
has-control-already: Ya tiene el control
asked-for-control: Ha pedido el control
left-room: Ha salido de la sala {room}.
profile-in-use: "En uso: {profile}"
help-title: "Ayuda: Intro cierra"
help-title-with-more: "Ayuda: Abajo para más, Intro cierra"
help-hand-over: ceder el control a ese terminal
help-ask: pedir el control
help-rooms: quién está dónde; cambiar de sala
help-language: idioma de este terminal
help-terminal: tipo de terminal y codificación
help-mouse: activar o desactivar ratón
help-look: explorar con las flechas
help-leave: salir
help-guests: admitir en su escritorio; excluir
seat: Terminal {number}
you-have-control: tiene el control
printer-on: impresora activa
also-seated: también {names}
looking-by-arrows: "Explorando: las flechas mueven, Esc sigue al cursor"
looking: "Explorando: Esc sigue al cursor"
looking-brief: "Vista: Esc termina"
seat-brief: T{number} {news}
help-hint: Ctrl-O ? ayuda
in-control: con control
holder-number: "control: {holder}"
seat-in-control: Terminal {number} ctl usted
seat-and-holder: Terminal {number} ctl {holder}
nobody-has-control: nadie tiene el control
holder: "control: {number} {operator}"
commands-brief: 0-7 ceder, r pedir, w salas, t tipo, m ratón, v ver, q salir, ? ayuda
asks-for-control: "{operator} pide el control: Ctrl-O {number} lo cede"
ask-room: "Número o nombre:"
ask-guest: "Admitir a:"
ask-shut-out: "Excluir a ({names}):"
no-guests: No ha admitido a nadie
room-here: "{name} (aquí)"
room-private: "{name} (privada)"
room-empty: nadie
room-not-open: no abierta aquí
rooms: Salas
rooms-title: "Salas: elija a cuál ir. Ctrl-C cierra"
rooms-title-brief: "Salas: Ctrl-C cierra"
ask-profile: "En uso: {profile}. Nuevo tipo o codificación:"
languages: "Idiomas: {languages}"
no-languages: "Idiomas: aquí no hay otros"
no-such-language: No hay idioma {name}. {offer}
language-chosen: "Idioma: {language}"
default-language: por defecto
ask-language: "Idioma [{language}]:"
moving-already: Ya está cambiando de sala.
moved-to: En {room}
room-full: "La sala {room} está llena: {seats} de {seats} puestos."
seat-empty: "No hay nadie en el terminal {number}: está libre."
seat-is-watcher: El terminal {number} es observador y no puede tener el control.
look-in-line-mode: Ctrl-L repite toda la página
mouse-on: Ratón activado
mouse-off: Ratón desactivado
no-mouse: Este tipo de terminal no tiene ratón
paste-unfinished: El pegado no terminó, así que no se aceptó nada.
part-of-a-key: El terminal envió una tecla incompleta.
key-not-understood: Esa tecla no se reconoce aquí.
invalid-byte: El terminal envió un byte no válido. ¿Es correcta su codificación?
invalid-character: El terminal envió un carácter no válido.
paste-too-long: "Lo pegado es demasiado largo: el límite es de {limit} caracteres."
keypad-in-doubt: "Esa tecla es un más o una coma: saque el teclado numérico del modo de aplicación."
unknown-profile: "No se conoce {name}: dé un nombre de terminfo, o {charsets}"
stale-click: "La imagen había cambiado: haga clic de nuevo."
control-handed-on: Se ha cedido el control.
program-ended: El programa ha terminado
program-restarting: El programa va a reiniciarse
activity-menu: Menú
activity-program: Programa
too-many-guests: Un escritorio admite hasta {most} invitados. Excluya a uno.
not-a-guest: No ha admitido a {name}.
shut-out-of: Se le ha excluido de {room}.
room-is-private: La sala {room} es privada. Pida a su propietario que le admita, con Ctrl-O i.
no-such-desk: No existe el escritorio {desk}.
desk-not-open: Su escritorio no está abierto aquí. Vaya a él primero.
own-desk: Es su propio escritorio.
no-such-account: No existe la cuenta {name}.
guest-let-in: "{name} puede entrar en {room}"
guest-shut-out: "{name} ya no puede entrar"
desk-elsewhere: "{desk} está en otro servidor. Hay alguien dentro, o tiene trabajo sin guardar: entre allí."
desks-full: "Todos los escritorios están en uso: {most} de {most}. Pruebe más tarde, o entre en una sala compartida, como NOMBRE+{room}."
room-elsewhere: La sala {room} está en otro servidor.
room-last-elsewhere: La sala {room} está en otro servidor, o lo estaba cuando la base de datos respondió por última vez.
server-stopped: El servidor se ha detenido.
no-such-room: "No existe la sala {room}. Salas: {rooms}."
room-moved: La sala {room} se ha trasladado a otro servidor. Entre allí.
own-room-moved: La sala se ha trasladado a otro servidor.
account-removed: Su cuenta se ha eliminado.
account-changed: Su cuenta ha cambiado. Vuelva a entrar.
name-has-account: Su nombre ya tiene una cuenta. Vuelva a entrar con su contraseña o clave.
server-has-accounts: Este servidor ahora tiene cuentas. Vuelva a entrar como operador.
wrong-password: Nombre o contraseña incorrectos.
watching-own-desk: "Observando: Ctrl-O {number} toma el control"
seat-replaced: Este puesto ha pasado a una conexión suya más reciente.
sign-in-again: Su puesto no se guardó tanto tiempo. Escriba de nuevo la contraseña.
help-show: mostrar el registro de igual identidad
hidden-title: Oculto
hidden-picture: No puede ver lo que está abierto aquí.
how-to-put-away: Ctrl-O r lo aparca y empieza de nuevo.
seat-may-not-see: El terminal {number} no puede ver lo que está abierto ni tener el control.
started-afresh: La sala ha empezado de nuevo.

# The browser's terminal page.
page-tagline: Ocupe uno de los ocho terminales. Uno escribe y los demás observan.
page-name: Nombre
page-password: Contraseña
page-room: Sala
page-optional: (opcional)
page-join: Entrar
page-see-records: Ver los registros
page-seats: Puestos
page-rooms: Salas
page-leave: Salir
page-terminal: Terminal
page-title: Terminal {number} · {room}
page-legend: Leyenda
page-chart: Gráfico de {y} frente a {x}
page-chart-failed: El gráfico no se cargó. Recargue la página.
page-try-now: Reintentar
page-dismiss: Cerrar (Esc)
page-keys: Teclas
page-hint-help: F1 ayuda
page-hint-review: F2 revisar
page-hint-hand-over: Clic en un puesto, o Ctrl-O 0–7, para ceder el control
page-hint-ask: Ctrl-O r pedirlo
page-hint-leave: Ctrl-O q salir
page-close: Cerrar
page-find-room: Buscar una sala o una persona
page-let-someone-in: Admitir a alguien en su escritorio
page-let-in: Admitir
page-guests: Invitados
page-shut-out: Excluir
page-shut-out-guest: Excluir a {name}
page-you-are-here: usted está aquí
page-private: privada
page-nobody: nadie
page-not-open: no abierta aquí
page-join-again: Volver a entrar
page-sign-out: Cerrar sesión
page-left: Ha salido de la sala
page-stopped: El servidor se ha detenido
page-failed: Desconectado
page-refused: No se pudo entrar
page-lost: Conexión perdida
page-connecting: Conectando…
page-seat-is-free: Su puesto queda libre para otra persona.
page-unreachable: No se puede contactar con el servidor.
page-reconnecting: "{cause}. Reconectando…"
page-check-last-keys: Compruebe sus últimas teclas cuando vuelva el formulario.
page-connected-again: Conexión restablecida. Deje de escribir y compruebe el formulario.
page-not-sent: Lo que acaba de escribir no se envió.
page-free: libre
page-in-control: con el control
page-watching: observando
page-you-in-control: usted, controla
page-you-watching: usted, observando
page-seat: "Terminal {number}: {name} ({role})"
page-click-to-hand-over: "{seat}. Haga clic para ceder el control."
page-click-to-take: "{seat}. Haga clic para tomar el control."
page-click-to-ask: "{seat}. Haga clic para pedir el control."
page-key-room: Sala
page-key-help: Ayuda
page-key-review: Revisar
page-key-back: Atrás
page-key-page-down: Avanzar página
page-key-left: Izquierda
page-key-up: Arriba
page-key-down: Abajo
page-key-right: Derecha
page-unconfirmed-text: El servidor no confirmó {text}. Compruebe el formulario.
page-unconfirmed-erasure: El servidor no confirmó el borrado de la entrada. Compruebe el formulario.
page-unconfirmed-keys:
  one: El servidor no confirmó su última tecla. Compruebe el formulario.
  other: El servidor no confirmó sus últimas {count} teclas. Compruebe el formulario.
page-unconfirmed-text-and-keys:
  one: El servidor no confirmó {text} ni la tecla siguiente. Compruebe el formulario.
  other: El servidor no confirmó {text} ni las {count} teclas siguientes. Compruebe el formulario.
page-unconfirmed-erasure-and-keys:
  one: El servidor no confirmó el borrado de la entrada ni la tecla siguiente. Compruebe el formulario.
  other: El servidor no confirmó el borrado de la entrada ni las {count} teclas siguientes. Compruebe el formulario.
