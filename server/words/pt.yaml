# Octet's own words in Portuguese. The translation is model-made, and no native speaker has read it.

# Why a value is refused, and hints on what to type.
not-luhn: deve ter dois ou mais dígitos
not-gtin: deve ter 8, 12, 13, 14 ou 18 dígitos
not-mod11: deve ter dois ou mais dígitos, e o último pode ser X
wrong-check-digit: o dígito verificador não confere; há um dígito errado
missing-code-in-list: um código de ausência vai sozinho, nunca em lista
invalid-secret: não é um valor {type} válido
too-long: longo demais; o limite do campo é {count}
above-max: deve ser no máximo {max}
below-min: deve ser no mínimo {min}
out-of-range: deve ser no mínimo {min} e no máximo {max}
codes-or-label: "{text} é ambíguo: pode ser códigos ou um rótulo; digite só códigos, com vírgulas"
list-too-long: a lista tem muito mais itens do que há opções
one-or-several: "{text} é ambíguo: pode ser uma opção ou várias; digite os códigos"
part-of-a-word: "{text} não é uma das opções: é só parte de uma palavra ou número em {choices}"
ambiguous-choice: "{text} é ambíguo: {choices}"
some-and-more: "{some} e mais {more}"
not-a-choice: "{text} não é uma das opções"
comma-for-point: "{text} tem vírgula: aqui o separador decimal é o ponto"
point-for-comma: "{text} tem ponto: aqui o separador decimal é a vírgula"
not-a-number: "{text} não é um número"
no-suffix: "{text} não é um número: este campo não aceita unidade nem sufixo"
hint-decimal-comma: Vírgula decimal.
hint-suffixes: "Sufixos: T G MEG (mega) K M (mili) U N P."
too-long-for-pattern:
  one: longo demais para um padrão tão grande, que só confere {count} caractere
  other: longo demais para um padrão tão grande, que só confere {count} caracteres
pattern-mismatch: deve seguir o padrão {pattern}
not-yes-or-no: "{text} não é sim nem não"
hint-boolean: S ou N.
hint-choice-by-code: "Digite o código: aqui um rótulo pode ser o código de outra opção."
hint-choice: Código, ou parte do rótulo.
not-a-terminal: "{text} não é um número de terminal, de 0 a 7"
hint-control: O número de um terminal passa o controle. Enter sozinho o mantém.
hint-date: "{form}, ou com o nome do mês."
not-a-date: "{text} não é uma data: digite {form}"
year-first: "{text} não é uma data: o ano vem primeiro, como em AAAA-MM-DD"
year-of-four-digits: "{text} não é uma data: o ano deve ter quatro dígitos"
no-year-zero: "{text} não é uma data: não existe ano 0"
no-such-month: "{text} não é uma data: não existe mês {month}; digite {form}"
no-such-day: "{text} não é uma data: {month} de {year} vai de 1 a {last}"
not-a-datetime: "{text} não é data e hora: digite {form} HH:MM"
exponent-for-digits: "{text} tem um expoente no lugar de dígitos: digite todos os dígitos"
too-many-places:
  one: "{text} tem mais de {count} casa decimal"
  other: "{text} tem mais de {count} casas decimais"
takes-no-value: é um texto para ler, e não aceita valor
not-a-whole-number: "{text} não é um número inteiro"
integer-too-large: grande demais para guardar com exatidão; códigos longos vão em campo de texto
separator-in-choice: um valor com , ou ; não pode ser uma de várias opções
hint-multi: Códigos ou partes de rótulos, separados por vírgulas; "{none}" para nenhum.
not-octal: "{text} não é octal: os dígitos vão de 0 a 7"
hint-octal: "Octal: dígitos de 0 a 7."
too-large: "{text} é grande demais"
too-small: "{text} é pequeno demais para se distinguir de 0"
too-many-rows: linhas demais; o limite por registro é {count}
not-a-row-count: "{text} não é um número de linhas"
only-one-line: este campo só aceita uma linha
control-character: contém o caractere de controle U+{code}
hint-time: HH:MM, como 14:30, 1430 ou 2:30 pm.
not-a-time: "{text} não é uma hora: digite HH:MM ou HH:MM:SS"
hours-to-12: "{text} não é uma hora: com am ou pm, as horas vão de 1 a 12"
hours-to-23: "{text} não é uma hora: as horas vão de 0 a 23"
minutes-to-59: "{text} não é uma hora: minutos e segundos vão até 59"
formula-over-limit: a fórmula excede o limite de cálculo; simplifique-a
screen-over-limit: as fórmulas e os padrões da tela excedem o limite de cálculo, e {field} é o que mais gasta
bad-row-count: a contagem dá {result}, que não é um número de linhas
too-many-wide-rows: linhas demais; o limite por registro é {count}, e uma linha conta uma vez a cada {fields} campos que tem
not-a-choice-here: "{text} não é uma das opções aqui"
not-accepted: ainda não houve confirmação
required: o valor é obrigatório
check-fails: a regra {check} não é cumprida
wrong-row-count:
  one: tem {count} linha, e deveria ter {wanted}
  other: tem {count} linhas, e deveria ter {wanted}
too-few-rows:
  one: precisa de pelo menos {count} linha
  other: precisa de pelo menos {count} linhas
rows-over-max:
  one: aceita no máximo {count} linha
  other: aceita no máximo {count} linhas
used-in-row: valor já usado na linha {row}
lookup-without-unique: "{screen} não tem campo único pelo qual consultar"
lookup-without-key: "{screen} não tem o campo {field} pelo qual consultar"
lookup-without-field: "{screen} não tem o campo {field} a consultar"
lookup-of-secret: o campo {field} é secreto em {screen}, e não pode ser consultado
lookup-without-screen: não existe a tela {screen} para consultar
search-too-long: "{screen} tem registros demais para buscar até o fim; digite o código"
secret-code: o valor
lookup-not-found: "{code} não consta em {screen}"
lookup-ambiguous: "{code} é ambíguo: consta nos registros {first} e {second} de {screen}"
shown-yes: Sim
shown-no: Não
typed-yes: s sim
typed-no: n não
date-fillers: de º
date-form-ymd: AAAA-MM-DD
date-form-dmy: DD/MM/AAAA
date-form-mdy: MM/DD/AAAA
hint-datetime: "{form} HH:MM."
differs-in-english: "{text} tem um sentido no seu idioma e outro em inglês"
january: janeiro
february: fevereiro
march: março
april: abril
may: maio
june: junho
july: julho
august: agosto
september: setembro
october: outubro
november: novembro
december: dezembro
lookup-not-here: "{code} não consta entre os registros de {screen} que servem aqui"
lookup-without-code: o registro {id} de {screen} não tem {field} para guardar
source-without-screen: não há tela {screen} para ler
source-faulty: "não é possível ler {screen}: {cause}"
total-too-costly: "o total percorreria mais de {most} registros de {screen}: restrinja-o com == depois de where"
total-unavailable: "não pode ser calculado agora: {cause}"
total-changed: agora é {now}, e era {was}. Ainda não foi salvo

# Why a GS1 scan is refused or questioned.
gs1-digits:
  one: "{count} dígito"
  other: "{count} dígitos"
gs1-characters:
  one: "{count} caractere"
  other: "{count} caracteres"
gs1-no-identifier: "{text} não é identificador GS1"
gs1-unknown-identifier: ({id}) não é identificador GS1
gs1-empty: ({id}) está vazio
gs1-wrong-length: ({id}) exige {wanted}, não {length}
gs1-too-long: ({id}) tem mais de {length}
gs1-too-short: ({id}) tem menos de {length}
gs1-odd-length: ({id}) não pode ter {length}
gs1-bad-character: ({id}) não pode ter {character}
gs1-wrong-check-digit: ({id}) tem dígito verificador errado
gs1-wrong-check-pair: ({id}) tem caracteres verificadores errados
gs1-backwards-period: ({id}) termina antes de começar
gs1-no-year-zero: ({id}) não admite o ano 0
gs1-no-such-month: ({id}) não admite o mês {month}
gs1-no-such-day: ({id}) não admite o dia {day} em {year}-{month}
gs1-no-such-time: ({id}) não admite a hora {time}
gs1-link-without-key: o link não tem chave e valor GS1
gs1-link-bad-part: uma parte do link não é identificador
gs1-link-bad-escape: ({id}) tem um código % inválido
gs1-hidden-identifier: ({id}) pode ocultar ({hidden}); não veio separador
scan-empty: a leitura está vazia
gs1-two-values: ({id}) tem dois valores diferentes
not-gs1: o código de barras não é GS1 ({prefix})
separator-after-gtin: há um separador após um GTIN simples
gs1-long-without-separator: ({id}) é longo demais; não veio separador
gs1-wrong-gtin-length: (01) exige {length} dígitos após {prefix}
gs1-missing-code: ({id}) seria lido como código de ausência
gs1-not-a-choice: ({id}) não é uma das opções
gs1-two-dates: ({id}) tem duas datas
gs1-unwanted-time: ({id}) tem também a hora
gs1-without-time: ({id}) não tem hora
maybe-lost-separator: pode faltar um separador
maybe-faulty-barcode: pode ser um código de barras com defeito
maybe-barcode: pode ser um código de barras
which-reading: Qual é o certo?
no-reading: "Nenhum: voltar"
reading-prompt: "Número, Enter:"
reading-number: Digite um número de 1 a {last}.
reading-not-taken: Entrada recusada. Digite um número de 1 a {last}.
gs1-invalid-secret: não é válido como GS1 ({id})
gs1-invalid: GS1 {cause}
stray-barcode: parece um código de barras para {label}
scan-for-other-row: "{label} na leitura difere do que está nesta linha"
scan-for-other-form: "{label} na leitura difere do que está neste formulário"
scan-has-nothing: a leitura não tem nada do que se pede aqui
finish-row-first: Termine esta linha antes da próxima leitura.

# The prompts, questions and refusals of forms, menus and pages of text.
paste-of-lines: o texto colado tem várias linhas, e nada dele foi aproveitado
paste-of-controls: o texto colado tem tabulação ou outro caractere de controle, e nada dele foi aproveitado
no-row-to-repeat: nenhuma linha anterior tem valor a repetir
no-record-to-repeat: nenhum registro anterior tem valor a repetir
is-computed: o valor é calculado; corrija um campo anterior
is-read-only: é só para leitura
far-too-long: longo demais
either: "{first} ou {second}"
not-a-number-or-name: "{text} não é um número nem um nome desta lista."
not-a-listed-number: "{text} não é um número desta lista."
no-such-number: Não há número {number} nesta lista.
name-incomplete: Digite o nome todo, como {names}.
form-is-blank: "O formulário está em branco: não há o que salvar."
page-done: pronta
page-begun: iniciada
page-faulty: com erro
page-skipped: pulada
index-prompt: "Número, ou parte do rótulo:"
no-index: Só estes campos são pedidos, por isso não há índice.
index-title: "{title}: páginas"
index-finish: Conferir tudo e concluir
index-field: p.{page} {label}
index-some-fields: "{shown} de {all} campos com {text}"
index-fields: Campos com {text}
index-no-match: Nenhum campo pedido contém {text}.
page-is-skipped: A página {page} é pulada.
key-has-no-use: A tecla {key} não tem uso aqui.
nothing-deleted: "Nada foi excluído: só S exclui."
form-kept: "O formulário foi mantido: só S o descarta."
key-enter: Enter
key-tab: Tab
key-shift-tab: Shift-Tab
key-escape: Esc
key-backspace: Backspace
key-delete: Delete
key-insert: Insert
key-up: Cima
key-down: Baixo
key-left: Esquerda
key-right: Direita
key-home: Home
key-end: End
key-page-up: Page-Up
key-page-down: Page-Down
review-prompt: "0 ou Enter aceita, ou número do campo a corrigir:"
review-prompt-brief: "0 OK, ou campo:"
not-a-field-number: "{text} não é um número de campo."
no-such-field-number: Não há campo {number} nesta página.
no-such-row: O campo {number} não tem linha {row}.
field-not-typable: O campo {number}, {label}, não aceita digitação agora.
key-for-rows: Essa tecla é para campos em linhas.
rows-are-fixed: Aqui não se inserem nem excluem linhas.
no-room-for-row: não cabe mais uma linha
matches-one: "{text} corresponde a um registro; Enter o escolhe"
matches-several: "{text} corresponde a estes; escolha um, ou digite mais"
no-name-matches: "{cause}; nenhum nome corresponde a {text}"
no-record-matches: nenhum registro corresponde
typed-in-other-language: "{text} foi digitado em {language}, e nesse idioma não indica uma única opção; digite de novo"
about-field: "{label}: {reason}"
warning: Aviso. {warning} Enter confirma, ou digite outro valor.
input-dropped: O resto dessa entrada foi descartado.
confirm-discard: Descartar formulário? (s/n)
confirm-delete-subjects:
  one: Excluir a linha de {subjects}? (s/n)
  other: Excluir as linhas de {subjects}? (s/n)
confirm-delete-row: Excluir a linha {row} de {label}? (s/n)
confirm-delete-rows: Excluir as linhas {first} a {last} de {label}? (s/n)
hint-or-codes: Ou {codes}.
hint-codes: "Sem resposta: {codes}."
hint-lookup: Código, ou parte do nome.
hint-end-rows-brief: "Vazio: fim da lista"
hint-end-rows: Enter sozinho encerra as linhas.
hint-correct-or-add-row: "{number}.1 corrige a primeira linha, e {number} adiciona uma."
hint-correct-row: "{number}.1 corrige a primeira linha."
space-ticks: Espaço marca
space-picks: Espaço escolhe
hint-pages-not-done:
  one: Isto encerra o formulário, com {count} página pendente.
  other: Isto encerra o formulário, com {count} páginas pendentes.
keys-pick: "{key} escolhe"
keys-next: "{key} segue"
keys-list: "{key} lista"
keys-new-line: "{key} nova linha"
keys-delete-row: "{key} exclui linha"
keys-back: "{key} volta"
keys-review: "{key} revisa"
keys-pages: "{key} páginas"
keys-help: "{key} ajuda"
choices-and-more: "{some}, e mais {more}"
choices-shown: "{first}-{last} de {all}"
title-with-page: "{title} (pág. {page} de {pages})"
row-count:
  one: "{count} linha"
  other: "{count} linhas"
row-of-rows: Linha {row} de {rows}
menu-prompt: "Digite o número e Enter:"
hint-menu-name: Um nome, como {name}, vale pelo número.
and-more: e mais {more}
more-below: mais
page-down-for-more: PgDn para mais
page-down-turns: PgDn vira a página
you-can: "Opções:"
lines-shown: linhas {first} a {last} de {all}
offers-prompt-brief: "1-{last}, ou PgDn:"
paste-not-a-line: O texto colado não é uma linha simples.
line-too-long: A linha é longa demais.
go-to-page: Ir a uma página
any-key-goes-back: As setas rolam. Outra tecla volta.
next-page: Próxima página
previous-page: Página anterior
go-back: Voltar
sentence: "{words}."
show-offer: "{cause} {key} o mostra."
comes-from: "{cause}; o valor vem de {fields}"

# Saving, finding, correcting, verifying and parking records.
parked: Em espera
form-discarded: Formulário descartado
saved: Registro {id} salvo
not-parked: "Não ficou em espera: {cause}"
park-note: "Nota:"
verify-not-parkable: "A verificação não pode ficar em espera: o registro é redigitado de uma só vez."
dialog-not-parkable: "Isto não pode ficar em espera: não é o formulário de um registro."
part-not-parkable: "Isto não pode ficar em espera: o programa pede uma parte do formulário."
nothing-to-park: "Nada foi digitado: não há o que deixar em espera."
park-title: Deixar em espera
park-keys: Enter deixa em espera. Ctrl-C volta.
draft-restored: Rascunho recuperado
taken-up-with-note: "Retomado: {note}"
taken-up: Retomado
used-in-record: valor já usado no registro {id}
lookup-unavailable: não é possível consultar agora. {cause}
not-own-record: Só um supervisor pode alterar o registro de outra pessoa.
own-record: "{operator} digitou este registro, por isso outro operador deve verificá-lo"
record-changed: "O registro {id} mudou: está na revisão {revision}, não na {expected}."
record-is-void: O registro {id} está anulado.
record-not-void: O registro {id} não está anulado.
not-own-to-take-up: Só um supervisor pode retomar o formulário em espera de outra pessoa.
not-own-to-discard: Só um supervisor pode descartar o formulário em espera de outra pessoa.
designing-forbidden: Só um supervisor pode projetar telas.
no-such-record: Não existe o registro {id}.
saved-already: Este formulário já foi salvo, como registro {id}.
no-longer-parked: Esse formulário já não está em espera.
taken-up-elsewhere: Esse formulário foi retomado na sala {room}.
since-taken-up: Este formulário já foi retomado na sala {room}.
too-many-parked: "{operator} tem {most} formulários em espera: conclua ou descarte um antes."
too-many-parked-in-all: "Há {most} formulários em espera: conclua ou descarte um antes."
loss-field-gone: o campo já não existe
loss-type-changed: o tipo era {from}, e agora é {to}
loss-now-a-code: agora é um código de ausência
loss-other-value: seria lido como outro valor
loss-code-gone: o código de ausência já não existe
loss-code-relabelled: o código de ausência tem outro rótulo
loss-other-list: as opções vêm de outra fonte
loss-choice-gone: a opção já não existe
loss-choice-relabelled: a opção tem outro rótulo
loss-skipped: o campo agora é pulado
loss-recomputed: o valor é recalculado
loss-computed: o valor agora é calculado
loss-refused: o valor já não é válido
loss-respelled: a lista usa outra grafia
loss-blank: agora está em branco
no: Não
screen-label: Tela
not-saved: "Não salvo: {cause}"
menu-screens: Digitar registros
menu-tools: Ferramentas
menu-title: "Octet: sala {room}"
menu-find: Buscar e corrigir registros
menu-verify: Verificar
operator-report: Relatório de operadores
menu-designer: Telas
menu-circuit: "Exemplo: circuito RLC em série"
menu-isotopes: "Exemplo: análise de razão isotópica"
parked-forms: Formulários em espera
take-up: Retomar
discard: Descartar
details: Detalhes
none-parked: "Nenhum em espera: voltar"
parked-correction: "{screen}, correção do registro {id}"
parked-form: Formulário em espera
confirm-discard-parked: Descartar este formulário em espera?
yes-discard: Sim, descartar
hint-older: "{number}: mais antigos"
hint-newer: "{number}: mais recentes"
older-records: Mais antigos
newer-records: Mais recentes
find-title: Buscar registro
find-number: Número do registro
find-number-help: Ou só Enter, para buscar. Ctrl-C volta.
find-field: Campo
find-field-help: Id ou rótulo, ou vazio para qualquer campo.
find-value: Valor
find-no-record: não existe o registro {id}
find-no-screen: essa tela não existe
find-misspelt-field: "{screen} não tem esse campo; quis dizer {field}?"
find-no-field: "{screen} não tem esse campo"
find-which-field: "diga qual: {fields}"
find-field-in-rows: "indique um campo das linhas: {fields}"
matches-shown: Resultados {first} a {last}
latest-records: Os últimos {most} registros
record-count:
  one: "{count} registro"
  other: "{count} registros"
about-record: Registro {id}, digitado por {operator} em {day} às {time} UTC
about-void-record: Registro {id}, digitado por {operator} em {day} às {time} UTC, anulado
about-verified-record: Registro {id}, digitado por {operator} em {day} às {time} UTC, verificado por {verifier}
listed-record: "Registro {id}:"
listed-void-record: "Registro {id} (anulado):"
row-of-group: "{group} linha {row}"
from-version: da versão {version}
retired-from-version: valor arquivado da versão {version}
noted-value: "{label}: {value} ({note})"
hidden: (oculto)
secret: (secreto)
was-saved: salvo por {operator} em {day} às {time} UTC
was-corrected: corrigido por {operator} em {day} às {time} UTC
was-verified: verificado por {operator} em {day} às {time} UTC
was-voided: anulado por {operator} em {day} às {time} UTC
was-restored: restaurado por {operator} em {day} às {time} UTC
brought-up: Atualizado da versão {from} para a {to}
row-number: linha {row}
row-removed: "{row}: exclusão"
row-added: "{row}: inclusão"
blank: (vazio)
field-count:
  one: "{count} campo"
  other: "{count} campos"
no-change: sem alteração
fields-changed:
  one: "{count} campo alterado"
  other: "{count} campos alterados"
rows-changed:
  one: "{count} linha alterada"
  other: "{count} linhas alteradas"
fields-and-rows-changed: "{fields} e {rows} alterados"
now-record: Agora o registro {id}. {news}
rows-in-doubt: "Registro {id} não verificado: corrija antes as linhas de {label}"
verified: "Registro {id} verificado: {outcome}"
confirm-try-again: Não foi possível salvar. Tentar de novo?
yes: Sim
not-verified: Registro {id} não verificado
key-again: "{cause}; digite de novo"
scan-again: "{cause}, em {label}; leia o código de novo"
matches-neither: não confere com nenhum dos dois
row-mismatch: o número de linhas não confere
mismatch: difere da primeira digitação
verify-title: "Verificar: redigitar registros, às cegas"
verify-every: A cada N registros
verify-every-help: 1 verifica todos.
no-more-due: "{news}. Não há mais pendentes"
none-due: Nenhum registro de outro operador pendente
restored: Registro {id} restaurado
voided: Registro {id} anulado
correct: Corrigir
void: Anular
restore: Restaurar
history: Histórico
back-to-list: Voltar à lista
retired-values: Valores arquivados
upgrade: Atualizar para a versão {version}
record-title: Registro {id}
history-title: Histórico do registro {id}
how-to-finish: "{title}. Ctrl-F lista as páginas, e conclui."
go-on: Continuar
unchanged: Registro {id} sem alteração
retiring: "Salvar arquiva estes valores. Eles ficam no registro e nas exportações:"
back-to-form: Voltar ao formulário
retire:
  one: Arquivar {count} valor
  other: Arquivar {count} valores
saved-upgrade: Registro {id} salvo, revisão {revision}, na versão {version}
saved-revision: Registro {id} salvo, revisão {revision}
upgrade-title: Registro {id}, para a versão {version}
on-page: página {page}
is-required: obrigatório
values-in-doubt: "Estes valores não são transferidos como estão:"
none-in-doubt: Todos os valores são transferidos.
new-fields: "Estes campos são novos:"
reason-title: Dê um motivo, ou Ctrl-C para voltar
reason: Motivo
last-save: Seu último registro salvo foi o {id}, às {time}
last-save-before-this: Este formulário não foi salvo. Seu último registro salvo foi o {id}, às {time}
same-identity: valor já usado no registro {id}, com o mesmo valor de {fields}
parked-out-of-date: O registro {id} mudou desde então. Você verá em quê antes de salvar
has-changed: O registro {id} mudou
typing-dropped: digitado aqui, e não mantido
typing-kept: Suas alterações foram mantidas, mas ainda não estão salvas.
other-typing-kept: Suas outras alterações foram mantidas, mas ainda não estão salvas.
review-again: "O registro {id} ainda não está salvo: confira de novo"
voided-meanwhile: O registro {id} foi anulado. Deixe este formulário em espera até que seja restaurado, ou descarte-o.
identity-is-fixed: este valor identifica o registro, por isso a verificação não pode alterá-lo
yes-blank: Sim, deixar em branco
yes-fewer-rows: Sim, removê-las
other-paper: Não, deixar o registro como está
same-paper: Sim, o mesmo papel
confirm-key-again: Estes valores não são válidos. Digitar de novo?
changed-too-much: "O registro {id} não foi verificado: sua identidade ou versão mudou"
changed-meanwhile: "O registro {id} acabou de mudar: {fields}"
verified-already: O registro {id} já foi verificado, por {verifier}
being-verified: "{operator} está verificando o registro {id}, na sala {room}"
skipped-record: O registro {id} foi pulado. Comece de novo para o próximo
key-identity: Digite o próximo papel, ou Enter para listar os não verificados
shared-identity: "Os registros {id} e {rival} têm esta mesma identidade: um deles precisa ser corrigido ou anulado"
first-listed: Os primeiros {count} estão listados
unverified-count:
  one: "{count} registro não foi verificado"
  other: "{count} registros não foram verificados"
find-value-help: "Parte de um valor; ou para um campo 5, >5, !=5 ou ~parte. Em branco: os últimos."
add-condition: Acrescentar uma condição
hint-condition: "+: acrescentar uma condição"
find-needs-field: só uma condição pode valer para qualquer campo
find-secret: um segredo só é buscado pelo valor inteiro, uma vez por busca
needs-a-value: esta comparação precisa de um valor
no-such-identity: nenhum registro tem {identity}
confirm-blank: Em branco mesmo? {label} tinha um valor
confirm-fewer-rows: Sem mais linhas? O registro tem mais
confirm-same-paper: Mesmo papel? A maioria dos valores difere do registro {id}
totals-changed: Outros registros mudaram o que o formulário mostra.
view-title: "{title} ({count})"
view-searched: "{title}: {search} ({count})"
view-prompt: "Número ou busca:"
view-loading: Calculando a visão...
view-outdated: As linhas podem estar desatualizadas. {cause}
no-line-matches: Nenhuma linha tem {text}
line-mark: "[com {operator}]"
line-taken: Está com {operator}
line-gone: Essa linha já saiu
line-taken-meanwhile: "{operator} pegou esta linha nesse meio-tempo. Enter salva mesmo assim"
no-such-view: Não há visão {view}.
view-faulty: "A visão {view} não pode ser calculada: {cause}"
view-line-faulty: "A visão {view} não pode ser calculada na linha {line}: {cause}"
view-too-long: A visão {view} tem mais de {most} linhas. Agrupe-as, ou acrescente ao where uma condição sobre os campos da tela.
menu-views: Visões
menu-programs: Programas
menu-others: Outras telas
program-not-loaded: "{name} (não carregado)"
record-is-locked: O registro {id} está bloqueado.
record-not-locked: O registro {id} não está bloqueado.
screen-is-locked: A tela {screen} está bloqueada, e não aceita mais registros.
has-open-query: O registro {id} tem uma pendência não encerrada.
record-erased: O registro {id} foi apagado.
query-changed: A pendência {id} acaba de mudar.
used-unseen: valor já usado em outro registro
same-identity-unseen: valor já usado em outro registro, com o mesmo valor de {fields}
may-not-add: As regras de acesso de {screen} não permitem que você adicione este registro.
may-add-none: As regras de acesso de {screen} não permitem que você adicione registros.
may-not-change: As regras de acesso não permitem que você altere o registro {id}.
may-not-change-so: As regras de acesso não permitem que você dê estes valores ao registro {id}.
needs-lead: Só um líder ou um supervisor pode fazer isto.
no-such-query: Não existe a pendência {id}.
query-is-closed: A pendência {id} está encerrada.
query-is-open: A pendência {id} já está aberta.
erased-by: "O registro {id} foi apagado por {operator} em {day} às {time} UTC: {reason}"
was-locked: bloqueado por {operator} em {day} às {time} UTC
was-unlocked: desbloqueado por {operator} em {day} às {time} UTC
was-erased: apagado por {operator} em {day} às {time} UTC
about-locked-record: "{record}, bloqueado"
lock: Bloquear
unlock: Desbloquear
locked: Registro {id} bloqueado
unlocked: Registro {id} desbloqueado
queries: Pendências
menu-queries: Pendências ({count} à espera)
record-queries: Pendências ({count})
no-queries: Não há pendências abertas.
raise-query: Abrir uma pendência
which-value: Qual valor?
query-title: "Pendência {id}: {state}"
query-open: aberta
query-answered: respondida
query-closed: encerrada
note-raised: "{operator} perguntou em {day}:"
note-answered: "{operator} respondeu em {day}:"
note-closed: "{operator} a encerrou em {day}:"
note-reopened: "{operator} a reabriu em {day}:"
row-is-gone: sua linha foi removida
answer-query: Responder
correct-value: Corrigir o valor
close-query: Encerrar a pendência
reopen-query: Perguntar de novo
show-record: Ver o registro
note-title: Escreva uma nota, ou Ctrl-C para voltar
note-question: Pergunta
note-answer: Resposta
note-remark: Observação
queries-waiting:
  one: "{count} pendência à espera: digite queries"
  other: "{count} pendências à espera: digite queries"
query-line: "#{id} {value}, {state}: {text}"

# The status line, the help, and the commands that follow Ctrl-O.
help-enter: conferir e seguir; aceitar revisão
help-next: conferir e ir ao próximo campo
help-previous: campo anterior
help-down: próximo campo, linha ou opção
help-up: campo, linha ou opção anterior
help-move: mover-se no campo
help-erase: apagar um caractere
help-clear: limpar o campo
help-new-line: nova linha, em nota ou tabela
help-insert-row: inserir linha
help-delete-row: excluir a linha
help-scroll: rolar, ou voltar uma página
help-transmit: conferir a página e revisá-la
help-go-to: ir a uma página ou campo
help-repeat: repetir valor do registro anterior
help-park: deixar o formulário em espera
help-discard: descartar o formulário, voltar, sair
help-printer: ligar/desligar impressora
help-repaint: redesenhar
help-help: esta ajuda
too-much-typed-ahead: Houve digitação adiantada demais, e a entrada após este ponto foi descartada.
commands: Após Ctrl-O digite 0-7, r, w, l, t, m, v, q ou ?
too-many-commands: Vieram comandos demais de uma vez.
watching: "Observando: Ctrl-O r pede controle"
watcher-only: Sua conta só pode observar
has-control-already: Você já tem o controle
asked-for-control: Você pediu o controle
left-room: Você saiu da sala {room}.
profile-in-use: "Em uso: {profile}"
help-title: "Ajuda: Enter fecha"
help-title-with-more: "Ajuda: Baixo rola, Enter fecha"
help-hand-over: passar o controle a esse terminal
help-ask: pedir o controle
help-rooms: quem está onde; mudar de sala
help-language: idioma deste terminal
help-terminal: tipo de terminal e codificação
help-mouse: ligar/desligar mouse
help-look: percorrer a tela com as setas
help-leave: sair
help-guests: admitir alguém à sua mesa; barrar
seat: Terminal {number}
you-have-control: você controla
printer-on: impressora ligada
also-seated: também {names}
looking-by-arrows: "Percorrendo: setas movem, Esc segue o cursor"
looking: "Percorrendo: Esc segue o cursor"
looking-brief: "Vendo: Esc sai"
seat-brief: T{number} {news}
help-hint: Ctrl-O ? ajuda
in-control: no controle
holder-number: "controle: {holder}"
seat-in-control: Terminal {number} ctl você
seat-and-holder: Terminal {number} ctl {holder}
nobody-has-control: ninguém controla
holder: "controle: {number} {operator}"
commands-brief: 0-7 passar, r pedir, w salas, t tipo, m mouse, v ver, q sair, ? ajuda
asks-for-control: "{operator} pede o controle: Ctrl-O {number} o passa"
ask-room: "Número ou nome:"
ask-guest: "Admitir:"
ask-shut-out: "Barrar ({names}):"
no-guests: Você não admitiu ninguém
room-here: "{name} (aqui)"
room-private: "{name} (privada)"
room-empty: ninguém
room-not-open: não aberta aqui
rooms: Salas
rooms-title: "Salas: escolha uma para entrar. Ctrl-C fecha"
rooms-title-brief: "Salas: Ctrl-C fecha"
ask-profile: "Em uso: {profile}. Novo tipo ou codificação:"
languages: "Idiomas: {languages}"
no-languages: "Idiomas: não há outros aqui"
no-such-language: Não há o idioma {name}. {offer}
language-chosen: "Idioma: {language}"
default-language: padrão
ask-language: "Idioma [{language}]:"
moving-already: Você já está mudando de sala.
moved-to: Em {room}
room-full: "A sala {room} está cheia: {seats} de {seats} lugares."
seat-empty: "Não há ninguém no terminal {number}: está livre."
seat-is-watcher: O terminal {number} só observa, e não pode ter o controle.
look-in-line-mode: Ctrl-L mostra a página toda
mouse-on: Mouse ligado
mouse-off: Mouse desligado
no-mouse: Este tipo de terminal não tem mouse
paste-unfinished: O texto colado não chegou ao fim, e nada dele foi aproveitado.
part-of-a-key: O terminal enviou parte de uma tecla.
key-not-understood: Essa tecla não é reconhecida aqui.
invalid-byte: O terminal enviou um byte inválido. A codificação está certa?
invalid-character: O terminal enviou um caractere inválido.
paste-too-long: "O texto colado é longo demais: o limite é {limit} caracteres."
keypad-in-doubt: "Essa tecla pode ser + ou vírgula: tire o teclado numérico do modo de aplicação."
unknown-profile: "Não se conhece {name}: indique um nome terminfo, ou {charsets}"
stale-click: "A tela mudou: clique de novo."
control-handed-on: O controle foi passado.
program-ended: O programa terminou
program-restarting: O programa vai recomeçar
activity-menu: Menu
activity-program: Programa
too-many-guests: Uma mesa tem no máximo {most} convidados. Barre um.
not-a-guest: Você não admitiu {name}.
shut-out-of: Seu acesso a {room} foi retirado.
room-is-private: A sala {room} é privada. Peça ao dono que admita você, com Ctrl-O i.
no-such-desk: Não existe a mesa {desk}.
desk-not-open: Sua mesa não está aberta aqui. Vá a ela primeiro.
own-desk: É a sua própria mesa.
no-such-account: Não existe a conta {name}.
guest-let-in: "{name} pode entrar em {room}"
guest-shut-out: "{name} já não pode entrar"
desk-elsewhere: "{desk} está em outro servidor. Há alguém nela, ou trabalho não salvo: entre por lá."
desks-full: "Todas as mesas estão em uso: {most} de {most}. Tente mais tarde, ou entre em uma sala compartilhada, como NOME+{room}."
room-elsewhere: A sala {room} está em outro servidor.
room-last-elsewhere: A sala {room} está em outro servidor, ou estava na última resposta do banco de dados.
server-stopped: O servidor parou.
no-such-room: "Não existe a sala {room}. Salas: {rooms}."
room-moved: A sala {room} mudou para outro servidor. Entre por lá.
own-room-moved: A sala mudou para outro servidor.
account-removed: Sua conta foi removida.
account-changed: Sua conta mudou. Entre de novo.
name-has-account: Seu nome agora tem uma conta. Entre de novo com a senha ou a chave dela.
server-has-accounts: Este servidor agora tem contas. Entre de novo, como operador.
wrong-password: Nome ou senha incorretos.
watching-own-desk: "Observando: Ctrl-O {number} toma o controle"
seat-replaced: Este lugar passou para uma conexão sua mais recente.
sign-in-again: Seu lugar não ficou guardado por tanto tempo. Digite a senha de novo.
help-show: mostrar o registro de mesma identidade
hidden-title: Oculto
hidden-picture: Você não pode ver o que está aberto aqui.
how-to-put-away: Ctrl-O r o põe em espera e recomeça.
seat-may-not-see: O terminal {number} não pode ver o que está aberto, nem ter o controle.
started-afresh: A sala recomeçou.

# The browser's terminal page.
page-tagline: Ocupe um de oito terminais. Um digita, e os outros observam.
page-name: Nome
page-password: Senha
page-room: Sala
page-optional: (opcional)
page-join: Entrar
page-see-records: Ver os registros
page-seats: Lugares
page-rooms: Salas
page-leave: Sair
page-terminal: Terminal
page-title: Terminal {number} · {room}
page-legend: Legenda
page-chart: Gráfico de {y} em função de {x}
page-chart-failed: O gráfico não carregou. Recarregue a página.
page-try-now: Tentar agora
page-dismiss: Fechar (Esc)
page-keys: Teclas
page-hint-help: F1 ajuda
page-hint-review: F2 revisa
page-hint-hand-over: Clique em um lugar, ou Ctrl-O 0–7, para passar o controle
page-hint-ask: Ctrl-O r pede o controle
page-hint-leave: Ctrl-O q sai
page-close: Fechar
page-find-room: Buscar sala ou pessoa
page-let-someone-in: Admitir alguém à sua mesa
page-let-in: Admitir
page-guests: Convidados
page-shut-out: Barrar
page-shut-out-guest: Barrar {name}
page-you-are-here: você está aqui
page-private: privada
page-nobody: ninguém
page-not-open: não aberta aqui
page-join-again: Entrar de novo
page-sign-out: Encerrar sessão
page-left: Você saiu da sala
page-stopped: O servidor parou
page-failed: Desconectado
page-refused: Não foi possível entrar
page-lost: Conexão perdida
page-connecting: Conectando…
page-seat-is-free: Seu lugar ficou livre para outra pessoa.
page-unreachable: O servidor está inacessível.
page-reconnecting: "{cause}. Reconectando…"
page-check-last-keys: Confira o que digitou por último quando o formulário voltar.
page-connected-again: Conexão refeita. Pare de digitar e confira o formulário.
page-not-sent: O que você acabou de digitar não foi enviado.
page-free: livre
page-in-control: no controle
page-watching: observando
page-you-in-control: você, no controle
page-you-watching: você, observando
page-seat: "Terminal {number}: {name} ({role})"
page-click-to-hand-over: "{seat}. Clique para passar o controle."
page-click-to-take: "{seat}. Clique para tomar o controle."
page-click-to-ask: "{seat}. Clique para pedir o controle."
page-key-room: Sala
page-key-help: Ajuda
page-key-review: Revisar
page-key-back: Voltar
page-key-page-down: Próxima página
page-key-left: Esquerda
page-key-up: Cima
page-key-down: Baixo
page-key-right: Direita
page-unconfirmed-text: O servidor não confirmou {text}. Confira o formulário.
page-unconfirmed-erasure: O servidor não confirmou que a entrada foi apagada. Confira o formulário.
page-unconfirmed-keys:
  one: O servidor não confirmou sua última tecla. Confira o formulário.
  other: O servidor não confirmou suas últimas {count} teclas. Confira o formulário.
page-unconfirmed-text-and-keys:
  one: O servidor não confirmou {text}, nem a tecla seguinte. Confira o formulário.
  other: O servidor não confirmou {text}, nem as {count} teclas seguintes. Confira o formulário.
page-unconfirmed-erasure-and-keys:
  one: O servidor não confirmou que a entrada foi apagada, nem a tecla seguinte. Confira o formulário.
  other: O servidor não confirmou que a entrada foi apagada, nem as {count} teclas seguintes. Confira o formulário.
