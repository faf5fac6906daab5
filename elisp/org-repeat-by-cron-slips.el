;;; org-repeat-by-cron-slips.el --- Find slips of the hand in a drawer  -*- lexical-binding: t; -*-

;;; Commentary:

;; A misspelt rule is no rule, and its task would stay done without a
;; word.  Every task that is completed passes through here, so this asks
;; nothing of the program.  A slip is (POSITION . TEXT).

;;; Code:

(require 'org-repeat-by-cron-entry)

(defvar org-repeat-by-cron--near-names (make-hash-table :test #'equal)
  "Maps (NAME . OUR-NAMES) to the one of ours that NAME is or nearly is, or nil.")

(defun org-repeat-by-cron--alike-p (typed name)
  "Return non-nil if TYPED is NAME but for a slip, signs and letter case aside."
  (cl-flet ((letters (text) (upcase (replace-regexp-in-string "[^[:alnum:]]" "" text))))
    (let ((typed (letters typed)) (name (letters name)))
      (or (<= (string-distance typed name) (/ (length name) 7))
          (and (> (length name) 6)
               (equal (sort (append typed nil) #'<) (sort (append name nil) #'<)))))))

(defun org-repeat-by-cron--near-name (typed names)
  "Return the one of NAMES that TYPED is, or nearly is."
  (let ((known (gethash (cons typed names) org-repeat-by-cron--near-names 'unknown)))
    (when (> (hash-table-count org-repeat-by-cron--near-names) 500) (clrhash org-repeat-by-cron--near-names))
    (if (eq known 'unknown)
        (puthash (cons typed names)
                 (or (assoc-string typed names t)
                     (seq-find (apply-partially #'org-repeat-by-cron--alike-p typed) names))
                 org-repeat-by-cron--near-names)
      known)))

(defun org-repeat-by-cron--name-on-line (names in-drawer)
  "Return the one of NAMES that this line is meant to set.
Unless it is IN-DRAWER it needs a colon, or it is prose."
  (let ((line (buffer-substring-no-properties (point) (line-end-position))))
    (seq-some (lambda (regexp)
                (and (string-match regexp line) (org-repeat-by-cron--near-name (match-string 1 line) names)))
              (if in-drawer
                  '("\\`[ \t:：]*\\([^:：]\\{1,30\\}\\)[:：]" "\\`[ \t:：]*\\([-_[:alnum:]]+\\)")
                '("\\`[ \t]*[:：]\\([[:alpha:]][^:：]\\{1,29\\}\\)[:：]"
                  "\\`[ \t]*[:：]\\([-_[:alnum:]]+\\)"
                  "\\`[ \t]*\\([[:alpha:]][-_[:alnum:]]+\\)[:：]")))))

(defun org-repeat-by-cron--stray-line (names)
  "Return a slip if this line, outside any drawer, is for one of NAMES."
  (when-let* ((name (org-repeat-by-cron--name-on-line names nil)))
    (cons (point) (format "%s is outside the drawer; put it between :PROPERTIES: and :END:" name))))

(defun org-repeat-by-cron--unreadable-drawer (names)
  "Return a slip if one of NAMES is in a drawer near point that Org cannot read."
  (let ((case-fold-search t))
    (while (and (not (eobp))
                (or (looking-at-p "[[:blank:]\r]*$")
                    (looking-at-p org-planning-line-re)
                    (and (looking-at-p "[ \t]*:LOGBOOK:")
                         (re-search-forward "^[ \t]*:END:" (org-entry-end-position) t))))
      (forward-line))
    (when (looking-at-p "[[:blank:]]*[:：]?PROPERT\\(?:IES\\|Y\\)[:：]?[[:blank:]\r]*$")
      (cl-loop while (and (zerop (forward-line)) (not (org-at-heading-p)))
               for name = (org-repeat-by-cron--name-on-line names t)
               when name return
               (cons (point) (format "Org cannot read the drawer with this task's %s; %s" name
                                     "look for a blank line, a ^M, or a line that is not :NAME: value"))
               when (looking-at-p "[ \t]*:END:") return
               (progn (forward-line) (org-repeat-by-cron--stray-line names))))))

(defun org-repeat-by-cron--slips (&rest traits)
  "Return the entry's slips in our properties that have one of TRAITS, or in any."
  (let* ((names (apply #'org-repeat-by-cron--names traits))
         (drawer (org-repeat-by-cron--drawer))
         (slips (cl-loop for (typed _ start) in drawer
                         for name = (org-repeat-by-cron--near-name typed names)
                         when (and name (not (assoc-string typed (list name (concat name "+")) t)))
                         collect (cons start (format "%s is not a property; did you mean %s?" typed name)))))
    (save-excursion
      (let ((end (org-repeat-by-cron--to-drawer)))
        (when end (goto-char end) (forward-line))
        (nconc slips (when-let* ((slip (or (org-repeat-by-cron--stray-line names)
                                           (and (not end) (org-repeat-by-cron--unreadable-drawer names)))))
                       (list slip)))))))

(defun org-repeat-by-cron--doubts ()
  "Return the slips of an entry that has a rule, and its doubled properties."
  (nconc (org-repeat-by-cron--slips)
         (cl-loop with names = (org-repeat-by-cron--names)
                  for (line . later) on (org-repeat-by-cron--drawer)
                  for again = (and (assoc-string (car line) names t) (assoc-string (car line) later t))
                  when again
                  collect (cons (nth 2 again)
                                (format "%s is given twice, and only the first counts" (car line))))))

(provide 'org-repeat-by-cron-slips)
;;; org-repeat-by-cron-slips.el ends here
