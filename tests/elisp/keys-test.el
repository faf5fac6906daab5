;;; keys-test.el --- The prompt, the menu and the list, with keys  -*- lexical-binding: t; -*-

;;; Commentary:

;; A keyboard macro goes through the command loop and the real minibuffer,
;; in batch too.  It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'fixture)

(defvar keys-test-seen nil
  "What the keys that look at the screen have seen, the latest first.")

(defun keys-test-look ()
  "Note the minibuffer's text, and the preview below it once that is up to date."
  (interactive)
  (let ((preview (lambda ()
                   (mapconcat (lambda (overlay) (or (overlay-get overlay 'after-string) ""))
                              (overlays-in (point-min) (point-max)) ""))))
    ;; Answers come in order, so after these the preview's has come too, even if it was asked for twice.
    (dotimes (_ 4) (org-repeat-by-cron-next-time "@daily" nil))
    (push (concat (buffer-string) (funcall preview)) keys-test-seen)))

(defun keys-test-look-at-menu ()
  "Note the text of the menu."
  (when-let* ((menu (get-buffer " *transient*")))
    (push (with-current-buffer menu (buffer-string)) keys-test-seen)))

(defun keys-test-press (&rest keys)
  "Press KEYS: strings as for `kbd', and text to type in lists.
F5 is the prompt of `org-repeat-by-cron-set', F6 the menu, F7 the list,
and F9 a look at the minibuffer."
  (let ((map (make-sparse-keymap)) (global (current-global-map)))
    (set-keymap-parent map global)
    (define-key map [f5] #'org-repeat-by-cron-set)
    (define-key map [f6] #'org-repeat-by-cron-menu)
    (define-key map [f7] #'org-repeat-by-cron-list)
    (define-key map [f9] #'keys-test-look)
    (setq keys-test-seen nil)
    (use-global-map map)
    (unwind-protect
        (execute-kbd-macro (apply #'vconcat (mapcar (lambda (key) (if (consp key) (car key) (kbd key))) keys)))
      (use-global-map global))))

(ert-deftest keys-set-shows-what-is-typed-and-writes-it ()
  (fixture-with "* TODO Task\n"
    (keys-test-press "<f5> <f9>" '("last Fryday") "<f9> M-DEL" '("Friday at 5pm until June 30") "<f9> RET")
    (pcase-let ((`(,good ,bad ,empty) keys-test-seen))
      (should (string-match-p "\\`Repeat: +\nFor example" empty))
      (should (string-search "did you mean" bad))
      (should (string-match-p "last Friday of every month at 17:00\nnot after 2026-06-30\n +2026-03-27 Fri 17:00" good)))
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-27 Fri 17:00>"))
    (should (equal (org-entry-get nil "REPEAT_UNTIL") "2026-06-30 Tue"))))

(ert-deftest keys-set-says-why-today-is-left-out ()
  (fixture-with "* TODO Task\n"
    (keys-test-press "<f5>" '("daily at 9:30 starting today") "<f9> RET")
    (should (string-search "not today, since 09:30 has passed" (car keys-test-seen)))))

(ert-deftest keys-set-offers-the-whole-schedule-and-removes-what-is-deleted ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-27 Fri>" ":REPEAT_ANCHOR: 2026-03-27 Fri"
                              ":REPEAT_UNTIL: 2026-06-30 Tue" ":REPEAT_SKIP: GB" ":REPEAT_SHIFT: after")
    (let ((before (fixture-text)))
      (keys-test-press "<f5> <f9> RET")
      (should (string-prefix-p "Repeat: * * FRI, until 2026-06-30, except GB holidays \n" (car keys-test-seen)))
      (should (equal (fixture-text) before))
      (keys-test-press "<f5>" '(" and holidays") "<f9> M-DEL M-DEL DEL RET")
      (should (string-match-p "April Fools.*\\'" (car keys-test-seen)))
      (keys-test-press "<f5> M-DEL M-DEL M-DEL DEL DEL <f9> RET")
      (should (string-match-p "2026-03-27 Fri\n +2026-04-03 Fri" (car keys-test-seen)))
      (should (equal (fixture-text) (string-replace ":REPEAT_SKIP: GB\n" "" before))))))

(ert-deftest keys-set-picks-an-example-or-leaves-all-as-it-was ()
  (fixture-with "* TODO Task\n"
    (should-error (keys-test-press "<f5>" '("every Fryday") "RET") :type 'user-error)
    (should-not (buffer-modified-p))
    (keys-test-press "<f5> M-n RET")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-05 Thu 09:00>"))))

(ert-deftest keys-menu-shows-the-schedule-and-runs-its-commands ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>")
    (let ((post-command-hook (list #'keys-test-look-at-menu)))
      (keys-test-press "<f6> s"))
    (should (seq-some (apply-partially #'string-match-p "Task: every Friday; next 2026-03-06 Fri[^z]*s Skip this one")
                      keys-test-seen))
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-13 Fri>"))
    (keys-test-press "<f6> p RET" '("2026-04-05") "RET")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-04-10 Fri>"))
    (keys-test-press "<f6> e C-a C-k" '("Mondays") "RET")
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-09 Mon>"))
    (keys-test-press "<f6> r")
    (should (= 0 (fixture-count "REPEAT")))))

(ert-deftest keys-list-acts-on-the-entry-of-its-line ()
  (let ((later (string-replace "Task" "Later" (fixture-task "* * FRIL" "SCHEDULED: <2026-03-27 Fri>"))))
    (fixture-with (concat later (fixture-task "* * THU" "SCHEDULED: <2026-03-05 Thu>"))
      (keys-test-press "<f7> s")
      (should (string-match-p "\\`2026-03-12 Thu Task +every Thursday\n.*Later" (buffer-string)))
      (keys-test-press "e C-a C-k" '("1 April") "RET")
      (should (string-match-p "\\`.*Later.*\n2026-04-01 Wed Task +the 1st of April" (buffer-string)))
      (keys-test-press "RET")
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-04-01 Wed>"))
      (should (string-prefix-p later (fixture-text))))))

;;; keys-test.el ends here
